import { hashText, integerAt, placeBelow } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { keepIf } from './guess.js'
import type { Parent } from './parent.js'

const LARGEST_PART = 12
/** A task or a note has a few comments, where a video may have hundreds. */
const MOST_ON_SMALL_RECORD = 30

const COUNT = /^(.+)_count$/
const STATES = 'read|unread|in_progress|open|closed|done|completed|pending|active|inactive|failed'
const STATE_WORD = new RegExp(`(^|_)(${STATES})(?=_)`)

/** `books_count`, for `books_unread_count`. */
function wholeOf(name: string): string | undefined {
  const whole = name.replace(STATE_WORD, '').replace(/^_/, '')
  return whole === name ? undefined : whole
}

const partIn = (scope: Scope, name: string): number =>
  integerAt(placeBelow(scope.place, hashText(name)), 0, LARGEST_PART)

/** A count that agrees with those beside it, and is of a size that suits its record. */
export function countIn(
  name: string,
  parent: Parent,
  usual: Make<number>,
): Make<number> | undefined {
  if (!COUNT.test(name)) return undefined
  const { propertyNames, subject } = parent
  const partsOf = (whole: string | undefined): string[] =>
    whole && propertyNames.includes(whole)
      ? propertyNames.filter((it) => wholeOf(it) === whole)
      : []

  // Several parts make up the whole. A single one is a share that the basic rules may have right.
  const parts = partsOf(name)
  if (parts.length > 1) return (_, scope) => parts.reduce((sum, it) => sum + partIn(scope, it), 0)
  if (partsOf(wholeOf(name)).length > 1) return (_, scope) => partIn(scope, name)

  if (subject.kind !== 'task') return undefined
  const few: Make<number> = (place) => integerAt(place, 0, LARGEST_PART)
  return keepIf((count) => count <= MOST_ON_SMALL_RECORD, usual, few)
}
