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

/**
 * A pattern whose `test` no text can freeze. The engine cannot be interrupted, so it gets only what
 * is safe.
 */
export class GuardedPattern extends RegExp {
  #safeLength: number | undefined

  override test(text: string): boolean {
    const root = parsePattern(this)
    this.#safeLength ??= safeLength(root)
    if (text.length <= this.#safeLength) return super.test(text)
    if (termsIn(root).some(({ kind }) => kind === 'reference')) return matchesQuickly(this, text)
    return isFound(root, this.unicode ? [...text] : text, this.multiline)
  }
}
