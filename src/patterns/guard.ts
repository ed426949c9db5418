import { cached } from '../caching.js'
import { isFound } from './automaton.js'
import { matchesQuickly, mayBacktrack } from './match.js'
import { parsePattern, type Term, termsIn } from './parse.js'

/** The engine takes a few hundredths of a second for these. */
const ENGINE_STEPS = 1e7
/** A repeat with no more choice than this adds little to the work. */
const SHORT_REPEAT = 16

/**
 * The longest text that the engine is sure to be quick on: each long repeat, and a free start,
 * multiply its work.
 */
function safeLength(root: Term): number {
  if (mayBacktrack(root)) return 0
  const first = root.kind === 'sequence' ? root.terms[0] : undefined
  const startsAnywhere = first?.kind !== 'anchor' || first.source !== '^'
  const repeats = termsIn(root).filter(
    (term) => term.kind === 'repeat' && term.max - term.min > SHORT_REPEAT,
  )
  const power = repeats.length + Number(startsAnywhere)
  return power > 1 ? ENGINE_STEPS ** (1 / power) : Number.POSITIVE_INFINITY
}

const safeLengths = new WeakMap<RegExp, number>()

/** The engine's verdict; none where a long text has overflowed its stack. */
function engineVerdict(pattern: RegExp, text: string): boolean | undefined {
  try {
    return RegExp.prototype.test.call(pattern, text)
  } catch (error) {
    if ((error as Error).name === 'RangeError') return undefined
    throw error
  }
}

/** The engine cannot be interrupted, so it gets only what is safe. */
function testSafely(pattern: RegExp, text: string): boolean {
  const root = parsePattern(pattern)
  const isSafe = text.length <= cached(safeLengths, pattern, () => safeLength(root))
  const verdict = isSafe ? engineVerdict(pattern, text) : undefined
  if (verdict !== undefined) return verdict
  if (termsIn(root).some(({ kind }) => kind === 'reference')) return matchesQuickly(pattern, text)
  return isFound(root, pattern.unicode ? [...text] : text, pattern.multiline)
}

/** A pattern whose `test` no text can freeze. */
export class GuardedPattern extends RegExp {
  override test(text: string): boolean {
    return testSafely(this, text)
  }
}

/** Gives a user's own pattern such a `test`, unless it has a flag that only the engine knows. */
export function guardPattern(pattern: RegExp): void {
  if (pattern.test !== RegExp.prototype.test || /[gyv]/.test(pattern.flags)) return
  const value = (text: unknown): boolean => testSafely(pattern, String(text))
  Reflect.defineProperty(pattern, 'test', { value, configurable: true, writable: true })
}
