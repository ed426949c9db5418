import { type Check, patternsOf } from '../schema/index.js'
import { isAtAnchor } from './automaton.js'
import { parsePattern, type Term, termsIn } from './parse.js'

// A native RegExp cannot be interrupted. So a pattern that may backtrack without end first meets
// each text here, in a matcher that counts its steps. What passes here in few steps passes there in
// few too.

const MAX_STEPS = 20_000
const MAX_OPEN_REPEATS = 3
const MAX_CHOICES = 16

type Next = (position: number) => boolean

const varies = (term: Term): boolean =>
  term.kind === 'either' || (term.kind === 'repeat' && term.max > term.min)

/** Whether a pattern has a choice within a repeat, or many choices, so that a text may freeze it. */
export function mayBacktrack(root: Term): boolean {
  const terms = termsIn(root)
  const repeats = terms.filter((term) => term.kind === 'repeat' && term.max > 1)
  if (repeats.some((repeat) => termsIn(repeat).slice(1).some(varies))) return true
  return (
    repeats.filter(varies).length > MAX_OPEN_REPEATS || terms.filter(varies).length > MAX_CHOICES
  )
}

/**
 * Makes a test of values safe against the patterns among `checks`: text that they are slow on
 * counts as refused.
 */
export function withoutFreezing(
  checks: readonly Check[],
  isValid: (value: unknown) => boolean,
): (value: unknown) => boolean {
  const risky = patternsOf(checks).filter((pattern) => mayBacktrack(parsePattern(pattern)))
  if (risky.length === 0) return isValid
  return (value) =>
    (typeof value !== 'string' || risky.every((pattern) => matchesQuickly(pattern, value))) &&
    isValid(value)
}

/** Whether a pattern is found in a text within a few steps. Past those, the answer is no. */
export function matchesQuickly(pattern: RegExp, text: string): boolean {
  const characters = /[uv]/.test(pattern.flags) ? [...text] : text.split('')
  const captures = new Map<string, string[]>()
  let steps = MAX_STEPS + characters.length * 4

  function step(): void {
    if (--steps < 0) throw new RangeError('Too many steps')
  }

  function repeat(
    term: Extract<Term, { kind: 'repeat' }>,
    count: number,
    at: number,
    next: Next,
  ): boolean {
    const more = (): boolean =>
      count < term.max &&
      match(
        term.term,
        at,
        (end) => (end > at || count < term.min) && repeat(term, count + 1, end, next),
      )
    if (count < term.min) return more()
    return term.lazy ? next(at) || more() : more() || next(at)
  }

  function match(term: Term, at: number, next: Next): boolean {
    step()
    switch (term.kind) {
      case 'set':
        return at < characters.length && term.members.test(characters[at] ?? '') && next(at + 1)
      case 'sequence': {
        const from = (index: number, start: number): boolean => {
          const part = term.terms[index]
          return part ? match(part, start, (end) => from(index + 1, end)) : next(start)
        }
        return from(0, at)
      }
      case 'either':
        return term.options.some((option) => match(option, at, next))
      case 'repeat':
        return repeat(term, 0, at, next)
      case 'group':
        return match(term.term, at, (end) => {
          for (const key of term.keys) captures.set(key, characters.slice(at, end))
          return next(end)
        })
      case 'reference': {
        const captured = captures.get(term.key) ?? []
        return (
          captured.every((character, index) => characters[at + index] === character) &&
          next(at + captured.length)
        )
      }
      case 'look': {
        const found = term.behind
          ? search(term.term, at, (end) => end === at)
          : match(term.term, at, () => true)
        return found !== term.negated && next(at)
      }
      case 'anchor':
        return isAtAnchor(term.source, characters, at, pattern.multiline) && next(at)
    }
  }

  function search(term: Term, lastStart: number, next: Next): boolean {
    for (let start = 0; start <= lastStart; start++) if (match(term, start, next)) return true
    return false
  }

  try {
    return search(parsePattern(pattern), characters.length, () => true)
  } catch (error) {
    // Out of steps, or out of stack.
    if (error instanceof RangeError) return false
    throw error
  }
}
