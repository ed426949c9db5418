import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { holdsCounters } from '../derived/counts.js'
import { switchWord, type WordForm } from './vocabulary.js'

const FLAG =
  /^(?:(?:viewer|current_user|user|me|you|i)_)?(?:(?:is|has|am|in|on)_)?(?:(?:in|user)_)?([a-z]+)(?:_by_(?:me|you|user|viewer|current_user))?$/
const COUNT = /^(?:(?:num|number|nb|total|count)_(?:of_)?)?([a-z]+)(_count|_total)?$/
const USER_LIST = /^([a-z]+)(_by)?(?:_ids)?$/

/** An object within a record that says how the caller stands to it, or holds its own values. */
const holdsFlags = anyOf('viewer viewer_state relationship user_interaction attributes')

/** The keys that lead to the first property that passes: at the top, else one object down. */
function pathTo(record: Shape, passes: (member: Member) => boolean): string[] | undefined {
  const members = [...record.members.values()]
  const own = members.find(passes)
  if (own) return [own.key]
  for (const { key, name, shape } of members) {
    if (!holdsCounters(name) && !holdsFlags(name)) continue
    const inner = [...shape.members.values()].find(passes)
    if (inner) return [key, inner.key]
  }
  return undefined
}

function isWordFor(
  word: string | undefined,
  switchName: string,
  forms: readonly WordForm[],
): boolean {
  const found = switchWord(word ?? '')
  return found?.name === switchName && forms.includes(found.form)
}

/** `liked`, `isFavorite`, `viewerHasStarred`, `likedByMe`. */
export function findSwitchFlag(switchName: string, record: Shape): string[] | undefined {
  return pathTo(
    record,
    (it) =>
      isWordFor(FLAG.exec(it.name)?.[1], switchName, ['verb', 'state']) &&
      it.shape.kind === 'boolean',
  )
}

/** `likesCount`, `numFollowers`, `stars`. */
export function findSwitchCount(switchName: string, record: Shape): string[] | undefined {
  return pathTo(record, (member) => {
    const [, word, suffix] = COUNT.exec(member.name) ?? []
    const forms: WordForm[] = suffix ? ['verb', 'plural', 'users'] : ['plural', 'users']
    return isWordFor(word, switchName, forms) && member.shape.kind === 'number'
  })
}

/** A user's number of the records that they have switched on: `followingCount`. */
export function findCountOfUser(switchName: string, user: Shape): string[] | undefined {
  return pathTo(
    user,
    (it) =>
      isWordFor(COUNT.exec(it.name)?.[1], switchName, ['state']) && it.shape.kind === 'number',
  )
}

/** What a small answer such as `{ active, count }` may call the switch and its number. */
export const saysPosition: (name: string) => boolean = anyOf('value active on enabled state status')
export const saysNumber: (name: string) => boolean = anyOf('count total')

function holdsIds({ shape }: Member): boolean {
  const kind = shape.element?.kind
  return kind === 'string' || kind === 'number'
}

/** The ids of the users who have it on: `likes`, `likedBy`, `followerIds`. */
export function findUserList(switchName: string, record: Shape): Member | undefined {
  return [...record.members.values()].find((member) => {
    const [, word, by] = USER_LIST.exec(member.name) ?? []
    return isWordFor(word, switchName, by ? ['state'] : ['plural', 'users']) && holdsIds(member)
  })
}

/** A user's list of the ids that they have switched on: `following`. */
export function findListOfUser(switchName: string, user: Shape): Member | undefined {
  return [...user.members.values()].find((member) => {
    const [, word, by] = USER_LIST.exec(member.name) ?? []
    return !by && isWordFor(word, switchName, ['state']) && holdsIds(member)
  })
}
