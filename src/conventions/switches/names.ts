import { anyOf, nounOf, roleFinder, snakeCase } from '../../names/index.js'
import { type SwitchWord, switchWord } from './vocabulary.js'

/** What an operation does to the caller's switch. */
export type Turn = 'on' | 'off' | 'toggle' | 'read'

/** What the name of a call, a segment of a path or a parameter says about a switch. */
export interface SwitchPhrase extends SwitchWord {
  /** Missing where the name leaves that to the method: `like`. */
  turn: Turn | undefined
  /** The noun of its other words: `post` in `UnlikePost`. May be empty. */
  object: string
  /** Whether it goes on with `by`, as `likedBy` does. */
  asksByWhom: boolean
}

const turnOf = roleFinder<Turn>({
  on: 'add mark set create',
  off: 'un remove unmark unset delete cancel clear undo',
  toggle: 'toggle',
  read: 'is has check get list fetch find status',
})

const isFiller = anyOf('my me mine all as to from by for of only id current async')

/** `UnlikePost`, `toggle-favorite`, `ListMyStarredRepos`, `likedBy`. */
export function readSwitchPhrase(text: string): SwitchPhrase | undefined {
  const words = snakeCase(text)
    .split('_')
    .flatMap((word) =>
      /^un/.test(word) && switchWord(word.slice(2)) ? ['un', word.slice(2)] : word,
    )
  const position = words.findIndex(switchWord)
  const found = switchWord(words[position] ?? '')
  if (!found) return undefined
  const others = words.toSpliced(position, 1)
  return {
    ...found,
    turn: others.map(turnOf).find(Boolean),
    object: nounOf(others.filter((word) => !turnOf(word) && !isFiller(word)).join('_')),
    asksByWhom: found.form === 'state' && words[position + 1] === 'by' && words.at(-1) !== 'me',
  }
}

/** Whether the summary of a lone `POST /like` says that a second call takes the like back. */
export function saysToggle(text: string): boolean {
  return /\btoggl|\b(\w+) ?(\/|or|and) ?un-?\1\b/i.test(text)
}

/** `feed`, `home-timeline`, `GetMyFeed`. */
export function namesFeed(text: string): boolean {
  return /^((get|list)_)?((my|home|personal|user|following|news|posts?|articles?)_?)?(feed|timeline)$/.test(
    snakeCase(text),
  )
}

/** Whether a call's own name leaves it to its namespace to name the switch: `favorites.add`. */
export const isBareVerb = (name: string): boolean => /^(add|remove|toggle|list)$/i.test(name)

/** Whether a boolean argument says the position of whichever switch its call is about. */
export const asksForPosition = (name: string): boolean =>
  /^(value|on|state|enabled|active)$/.test(name)
