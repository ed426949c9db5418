import { chanceAt, integerAt } from '../core/place.js'
import { isDeep, type Make, type Scope } from '../core/run.js'
import { isErrorName, isFailure } from '../realism/error-rules.js'

// How much of what a schema allows is made. Each table goes by depth: first the answer's own
// record, then what it holds.

const LIST_LENGTHS = [
  [3, 5],
  [1, 3],
  [1, 2],
  [1, 1],
] as const
/**
 * Inside another record, an object with more properties than this is thinned out as if it lay twice
 * as deep.
 */
export const WIDE = 24
const LONGEST_EDGE_LISTS = [8, 5, 1, 1]
const PRESENT = { plain: [1, 1, 0.75, 0.4], composite: [1, 0.6, 0.12, 0] }
const NULL = { plain: [0.06, 0.06, 0.2, 0.5], composite: [0.06, 0.35, 0.8, 1] }

const PRESENCE_QUESTION = 101
const NULL_QUESTION = 102

/** Chooses how many items a list or a record has. */
export function lengthChooser(name: string, min: number, max: number): Make<number> {
  const holdsErrors = isErrorName(name)
  function preferredLength(place: number, scope: Scope): number {
    const { style } = scope.run
    if (style === 'wild' && !isDeep(scope)) return integerAt(place, min, min + 4)
    if (holdsErrors) return Number(isFailure(scope))
    if (style === 'minimal' || style === 'empty' || isDeep(scope)) return 0
    if (style === 'edge')
      return scope.depth > 0 && chanceAt(place, 0) < 0.5
        ? 0
        : (LONGEST_EDGE_LISTS[scope.depth] ?? 0)
    const [few, many] = LIST_LENGTHS[Math.max(scope.depth, scope.nesting - 2)] ?? [0, 0]
    return isFailure(scope) ? 1 : integerAt(place, few, many)
  }
  return (place, scope) => Math.min(max, Math.max(min, preferredLength(place, scope)))
}

/** Two levels down, one item is enough to show a list whose items take this much work. */
export const isEnough = (work: number, scope: Scope): boolean => scope.depth > 1 && work > WIDE

/** `isComposite` is asked only when it decides, because asking builds a lazy schema. */
type Sized = { isComposite(): boolean }

/** Whether an optional property of an object in `scope` is there. */
export function isPresent(place: number, scope: Scope, property: Sized): boolean {
  const { style } = scope.run
  if (style === 'minimal' || isDeep(scope)) return false
  const roll = chanceAt(place, PRESENCE_QUESTION)
  if ((style === 'edge' || style === 'wild') && chanceAt(place, -PRESENCE_QUESTION) < 0.4)
    return false
  if (roll < (PRESENT.composite[scope.depth] ?? 0)) return true
  return roll < (PRESENT.plain[scope.depth] ?? 0) && !property.isComposite()
}

/** Whether a nullable property of an object in `scope` is null. */
export function isNull(place: number, scope: Scope, property: Sized): boolean {
  const { style } = scope.run
  const roll = chanceAt(place, NULL_QUESTION)
  if (
    roll < (NULL.plain[scope.depth] ?? 1) ||
    ((style === 'edge' || style === 'wild') && roll < 0.5)
  )
    return true
  return roll < (NULL.composite[scope.depth] ?? 1) && property.isComposite()
}
