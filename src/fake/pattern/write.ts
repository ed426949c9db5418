import { cached } from '../../caching.js'
import {
  type CharacterSet,
  parsePattern,
  partsOf,
  type Term,
  termsIn,
} from '../../patterns/index.js'
import type { Random } from '../core/place.js'
import { LIMITS } from '../core/run.js'
import { alphabetOf } from './alphabet.js'

type Span = readonly [min: number, max: number]

/** How long a run of single characters is when the pattern leaves it open. */
const USUAL_RUN: Span = [4, 9]
const UNUSUAL_RUN: Span = [0, 14]
/** How often a group is repeated when the pattern leaves it open. */
const USUAL_GROUPS: Span = [0, 2]

const spans = new WeakMap<Term, Span>()

/** The lengths that a term's text can have. */
function spanOf(term: Term): Span {
  return cached(spans, term, () => measure(term))
}

function measure(term: Term): Span {
  if (term.kind === 'set') return [1, 1]
  if (term.kind === 'look') return [0, 0]
  const parts = partsOf(term).map(spanOf)
  if (term.kind === 'either')
    return [Math.min(...parts.map(([min]) => min)), Math.max(...parts.map(([, max]) => max))]
  const [min, max] = parts.reduce((sum, part) => [sum[0] + part[0], sum[1] + part[1]], [0, 0])
  return term.kind === 'repeat' ? [min * term.min, max && term.max && max * term.max] : [min, max]
}

export const lengthsOf = (pattern: RegExp): Span => spanOf(parsePattern(pattern))

/** How often a term is repeated where no length is asked for. */
function usualCount(term: Term, max: number, unusual: boolean): Span {
  if (term.kind !== 'set') return USUAL_GROUPS
  if (unusual) return UNUSUAL_RUN
  return max > 1 ? USUAL_RUN : [0, 1]
}

interface WritingOptions {
  /** The length to aim for. Default: whatever looks natural. */
  length?: number | undefined
  /** Use every character that is allowed, and what the lookaheads ask for. */
  unusual?: boolean
}

/**
 * Text that is likely to match a pattern. Lookarounds and anchors are not guaranteed, so the caller
 * tests it.
 */
export function writeMatch(
  pattern: RegExp,
  random: Random,
  { length, unusual = false }: WritingOptions = {},
): string {
  const root = parsePattern(pattern)
  const captures = new Map<string, string>()
  const between = (min: number, max: number): number => min + Math.floor(random() * (max - min + 1))
  const pick = <T>(items: readonly T[]): T | undefined => items[between(0, items.length - 1)]
  const lookaheads = unusual
    ? termsIn(root).filter((term) => term.kind === 'look' && !term.negated)
    : []
  const wanted = lookaheads
    .flatMap(termsIn)
    .filter((term): term is CharacterSet => term.kind === 'set')
  // Nested repeats multiply, even those of nothing.
  let stepsLeft = 4 * Math.min(LIMITS.characters, Math.max(length ?? 0, spanOf(root)[0], 1000))

  function character(set: CharacterSet): string {
    const source = pick(wanted)
    const favourite = source && pick(alphabetOf(source).plain)
    if (favourite && set.members.test(favourite)) return favourite
    return pick(alphabetOf(set)[unusual && random() < 0.5 ? 'all' : 'plain']) ?? ''
  }

  /** Shares a length out among terms, leaving each later one what it needs. */
  function sequence(terms: readonly Term[], targetLength: number | undefined): string {
    if (targetLength === undefined) return terms.map((term) => write(term, undefined)).join('')
    const cap = (term: Term): number => Math.min(spanOf(term)[1], targetLength)
    let restMin = terms.reduce((sum, term) => sum + spanOf(term)[0], 0)
    let restMax = terms.reduce((sum, term) => sum + cap(term), 0)
    let text = ''
    for (const term of terms) {
      restMin -= spanOf(term)[0]
      restMax -= cap(term)
      const left = targetLength - text.length
      const least = Math.max(spanOf(term)[0], left - restMax)
      text += write(term, between(least, Math.max(least, Math.min(cap(term), left - restMin))))
    }
    return text
  }

  function countOf(
    { term, min, max }: Extract<Term, { kind: 'repeat' }>,
    targetLength: number | undefined,
  ): number {
    const [shortest, longest] = spanOf(term)
    const clamp = (count: number): number => Math.min(max, Math.max(min, count))
    if (targetLength === undefined) {
      const [few, many] = usualCount(term, max, unusual)
      return between(clamp(few), clamp(Math.max(many, min + 2)))
    }
    const fewest = clamp(
      targetLength > 0 ? Math.max(1, Math.ceil(targetLength / (longest || 1))) : 0,
    )
    return between(
      fewest,
      Math.max(fewest, Math.min(clamp(Math.floor(targetLength / (shortest || 1))), fewest + 2)),
    )
  }

  function write(term: Term, targetLength: number | undefined): string {
    if (--stepsLeft < 0) return ''
    switch (term.kind) {
      case 'set':
        return character(term)
      case 'sequence':
        return sequence(term.terms, targetLength)
      case 'either': {
        const fitting = term.options.filter(
          (option) =>
            spanOf(option)[1] > 0 &&
            (targetLength === undefined ||
              (spanOf(option)[0] <= targetLength && targetLength <= spanOf(option)[1])),
        )
        return write(
          pick(fitting.length > 0 && !unusual ? fitting : term.options) ?? term,
          targetLength,
        )
      }
      case 'repeat':
        return sequence(
          new Array(Math.min(countOf(term, targetLength), stepsLeft)).fill(term.term),
          targetLength,
        )
      case 'group': {
        const text = write(term.term, targetLength)
        for (const key of term.keys) captures.set(key, text)
        return text
      }
      case 'reference':
        return captures.get(term.key) ?? ''
      default:
        return ''
    }
  }

  const text = write(root, length)
  // A lookahead mostly stands at the start, and may ask for a whole word there.
  const opening =
    lookaheads.length > 0 && random() < 0.3
      ? sequence(partsOf(pick(lookaheads) ?? root), undefined)
      : ''
  return opening + text.slice(opening.length)
}
