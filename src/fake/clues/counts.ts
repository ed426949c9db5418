import { nameTest, singular } from '../../names/index.js'
import { hashText, integerAt, placeBelow } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { keepIf } from './guess.js'
import type { Parent } from './parent.js'

const LARGEST_PART = 12
/** A task has a few comments and a house a few floors, where a video may have hundreds of views. */
const MOST_OF_FEW = 30

/** What one record hardly has hundreds of. */
const comesInFew = nameTest(
  `floor room bedroom bathroom door passenger guest adult child infant traveler night stop leg segment
   ingredient serving step installment period year month season speaker author assignee reviewer
   owner admin approval signer attachment tag label category option variant language key device
   instance node replica cluster region zone disk cpu core channel connection service attempt retry
   restart failure breach warning inspection payment refund dependency`,
)

const COUNT = /^(?:(.+)_count|(?:num|number_of|no_of)_(.+))$/
const STATES = 'read|unread|in_progress|open|closed|done|completed|pending|active|inactive|failed'
const STATE_WORD = new RegExp(`(^|_)(${STATES})(?=_)`)

/** `books_count`, for `books_unread_count`. */
function wholeOf(name: string): string | undefined {
  const whole = name.replace(STATE_WORD, '').replace(/^_/, '')
  return whole === name ? undefined : whole
}

const partIn = (scope: Scope, name: string): number =>
  integerAt(placeBelow(scope.place, hashText(name)), 0, LARGEST_PART)

/** Several counts of parts add up to that of the whole. A single part is left to the other rules. */
export function countAmongParts(name: string, { propertyNames }: Parent): Make<number> | undefined {
  if (!name.endsWith('_count')) return undefined
  const partsOf = (whole: string | undefined): string[] =>
    whole && propertyNames.includes(whole)
      ? propertyNames.filter((it) => wholeOf(it) === whole)
      : []

  const parts = partsOf(name)
  if (parts.length > 1) return (_, scope) => parts.reduce((sum, it) => sum + partIn(scope, it), 0)
  return partsOf(wholeOf(name)).length > 1 ? (_, scope) => partIn(scope, name) : undefined
}

/** The basic rules let any count run into the hundreds, which is too many of some things. */
export function smallCount(
  name: string,
  { subject }: Parent,
  usual: Make<number>,
): Make<number> | undefined {
  const [, before, after] = COUNT.exec(name) ?? []
  const counted = before ?? after
  if (!counted || counted === 'total') return undefined
  if (subject.kind !== 'task' && !comesInFew(singular(counted))) return undefined
  const few: Make<number> = (place) => integerAt(place, 0, LARGEST_PART)
  return keepIf((count) => count <= MOST_OF_FEW, usual, few)
}

/** The `limit` that the basic rules give. */
const USUAL_LIMIT = 20

/** What a record holds stays within its `limit`. A page has no id, and its count is another matter. */
export function countWithinLimit(
  name: string,
  { propertyNames }: Parent,
  usual: Make<number>,
): Make<number> | undefined {
  const hasLimit = propertyNames.includes('limit') && propertyNames.includes('id')
  if (!hasLimit || !/^(count|used|usage)$/.test(name)) return undefined
  const few: Make<number> = (place) => integerAt(place, 0, USUAL_LIMIT)
  return keepIf((count) => count <= USUAL_LIMIT, usual, few)
}
