import { flatCase, nounOf, wordsIn } from '../../names/index.js'
import { areAlike, type Member, type Shape } from '../../schema/index.js'
import { synonymsOfState } from '../nouns/state-synonyms.js'
import { type ChangeKind, changeNamed, mentions, TAG_NAME } from './changes.js'

// What the name and the payload of a webhook say about the writes that it tells of.

/** A property that must change: to a `value`, to anything but nothing (`isSet`), or in any way. */
export interface Transition {
  member: Member
  value?: unknown
  isSet?: boolean
}

/** The writes that an event stands for. */
export interface Occasion {
  changes: ChangeKind[]
  when?: Transition | undefined
}

/** These say that something is sent, and not what has happened. */
const FILLER =
  /^(on|post|send|receive|event|webhook|hook|callback|notification|notify|data|info|was|is|has|been|my|v\d+)s?$/
const BEGINNING = /^(opened|submitted|received|registered|signup|signed_up)$/

/** The nouns that an event's name may be about, the longest and then the first one first. */
export function nounsInEvent(event: string): string[] {
  const words = wordsIn(event)
  const runsOf = (length: number): string[] =>
    words.slice(length - 1).map((_, start) => nounOf(words.slice(start, start + length).join('_')))
  return [3, 2, 1].flatMap(runsOf).filter((noun) => !FILLER.test(noun))
}

const spelledAlike = (a: unknown, b: string): boolean =>
  flatCase(String(a)).replace('ll', 'l') === flatCase(b).replace('ll', 'l')

/** `paid`, as a value of a status, as a flag, or as the moment `paidAt`. */
function stateNamed(state: string, record: Shape): Occasion['when'] {
  for (const member of record.members.values()) {
    const value = member.shape.values.find((it) => spelledAlike(it, state))
    if (value !== undefined && /(^|_)(status|state|stage|phase)$/.test(member.name)) {
      return { member, value }
    }
  }
  const flag = record.find(state) ?? record.find(`is_${state}`)
  if (flag?.shape.kind === 'boolean') return { member: flag, value: true }
  const moment = record.find(`${state}_at`)
  return moment && { member: moment, isSet: true }
}

/**
 * The writes to a record that an event's name stands for: `order.created`, `orderPaid`,
 * `order_status_changed`. Nothing where it names something that no write shows.
 */
export function occasionOf(
  event: string,
  about: { noun: string; path: string; shape: Shape },
): Occasion | undefined {
  // In `issue_comment.created`, the issue only says where the comment is.
  const ownWords = wordsIn(`${about.noun} ${about.path.replace(/:\w+/g, '')}`).map(nounOf)
  const saysWhatHappened = (word: string): boolean =>
    !FILLER.test(word) && !ownWords.includes(nounOf(word))
  const words = [...new Set(wordsIn(event))].filter(saysWhatHappened)
  if (words.length === 0) return { changes: ['created', 'updated'] }
  const change = changeNamed(words.join('_'))
  const subject = words.filter((word) => !changeNamed(word)).join('_')
  if (change && !subject) return { changes: [change] }
  if (change) {
    const member = about.shape.find(subject)
    return member && { changes: ['updated'], when: { member } }
  }
  if (BEGINNING.test(subject)) return { changes: ['created'] }
  const states = [subject, words.at(-1) ?? '', ...synonymsOfState(subject)]
  const when = states.map((state) => stateNamed(state, about.shape)).find(Boolean)
  return when && { changes: ['created', 'updated'], when }
}

/** The property of a payload that says which event it is, such as `type`. */
export function findEventTag(payload: Shape): Member | undefined {
  const tags = [...payload.members.values()].filter(
    ({ name, shape }) => (TAG_NAME.test(name) || name === 'event_name') && shape.kind === 'string',
  )
  return tags.find(({ shape }) => shape.values.length > 0) ?? tags[0]
}

const CHANGED_VALUE = /^(?:(old|previous|prev|from)|new|current|to)_(.+)$/

/** The record's property that `oldStatus` or `newStatus` in a payload repeats. */
export function findChangedValue(
  { name }: Member,
  record: Shape,
): { of: string; isFormer: boolean } | undefined {
  const [, former, property] = CHANGED_VALUE.exec(name) ?? []
  const source = property ? record.find(property) : undefined
  return source && { of: source.key, isFormer: former !== undefined }
}

const HOLDER = /^(data|payload|record|object|resource|entity)$/

/** The properties that lead to a record in a payload, none if it is the payload, or nothing. */
export function findRecordInPayload(
  payload: Shape,
  about: { noun: string; shape: Shape },
  depth = 0,
): Member[] | undefined {
  const { noun, shape } = about
  const isSameModel = ({ model }: Shape): boolean => model !== undefined && model === shape.model
  if (isSameModel(payload)) return []
  const objects = [...payload.members.values()].filter((it) => it.shape.kind === 'object')
  // A property that the record has too holds something else, as a comment's `parent` does.
  const candidates = objects.filter(({ key }) => depth > 0 || !shape.members.has(key))
  const named = candidates.find(({ name }) => name === noun || noun.endsWith(`_${name}`))
  // `project_card` holds a card, if it looks like one.
  const mentioning = candidates.find((it) => mentions(noun, [it.name]) && areAlike(it.shape, shape))
  const typed = named ?? candidates.find((it) => isSameModel(it.shape)) ?? mentioning
  if (typed) return [typed]
  const holder = depth < 2 ? candidates.find(({ name }) => HOLDER.test(name)) : undefined
  const within = holder && findRecordInPayload(holder.shape, about, depth + 1)
  if (within) return [holder, ...within]
  const isUntyped = depth > 0 && payload.members.size === 0
  const namesRecordApart = payload.find(`${noun}_id`) && !shape.find(`${noun}_id`)
  return isUntyped || (areAlike(payload, shape) && !namesRecordApart) ? [] : undefined
}

/** The properties of a payload, around its record, that say when the event happened. */
export function findEventMoments(payload: Shape): Member[] {
  const isMoment = ({ name }: Member): boolean =>
    /^(timestamp|time|date|(event_|)created(_at)?|(occurred|sent|triggered)_at|event_time)$/.test(
      name,
    )
  return [...payload.members.values()].filter(isMoment)
}
