import type { Random } from '../place.js'
import { LIMITS } from '../run.js'
import { alphabetOf } from './alphabet.js'
import { type CharacterSet, parsePattern, partsOf, type Term, termsIn } from './parse.js'

type Span = readonly [min: number, max: number]

/** How long a run of single characters is when the pattern leaves it open. */
const USUAL_RUN: Span = [4, 9]

const spans = new WeakMap<Term, Span>()

/** The lengths that a term's text can have. */
function spanOf(term: Term): Span {
  const span = spans.get(term) ?? measure(term)
  spans.set(term, span)
  return span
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

interface WritingOptions {
  /** The length to aim for. Default: whatever looks natural. */
  length?: number | undefined
  /** Use every character that is allowed, and what the lookaheads ask for. */
  bold?: boolean
}

/** Text that is likely to match a pattern. Lookarounds and anchors are not guaranteed, so the caller tests it. */
export function writeMatch(
  pattern: RegExp,
  random: Random,
  { length, bold = false }: WritingOptions = {},
): string {
  const root = parsePattern(pattern)
  const captures = new Map<string, string>()
  const between = (min: number, max: number): number => min + Math.floor(random() * (max - min + 1))
  const pick = <T>(items: readonly T[]): T | undefined => items[between(0, items.length - 1)]
  const lookaheads = bold
    ? termsIn(root).filter((term) => term.kind === 'look' && !term.negated)
    : []
  const wanted = lookaheads
    .flatMap(termsIn)
    .filter((term): term is CharacterSet => term.kind === 'set')
  // Nested repeats multiply, even those of nothing.
  let fuel = 4 * Math.min(LIMITS.characters, Math.max(length ?? 0, spanOf(root)[0], 1000))

  function character(set: CharacterSet): string {
    const source = pick(wanted)
    const favourite = source && pick(alphabetOf(source).plain)
    if (favourite && set.members.test(favourite)) return favourite
    return pick(alphabetOf(set)[bold && random() < 0.5 ? 'all' : 'plain']) ?? ''
  }

  /** Shares a length out among terms, leaving each later one what it needs. */
  function sequence(terms: readonly Term[], aim: number | undefined): string {
    if (aim === undefined) return terms.map((term) => write(term, undefined)).join('')
    const cap = (term: Term): number => Math.min(spanOf(term)[1], aim)
    let restMin = terms.reduce((sum, term) => sum + spanOf(term)[0], 0)
    let restMax = terms.reduce((sum, term) => sum + cap(term), 0)
    let text = ''
    for (const term of terms) {
      restMin -= spanOf(term)[0]
      restMax -= cap(term)
      const left = aim - text.length
      const least = Math.max(spanOf(term)[0], left - restMax)
      text += write(term, between(least, Math.max(least, Math.min(cap(term), left - restMin))))
    }
    return text
  }

  function countOf(
    { term, min, max }: Extract<Term, { kind: 'repeat' }>,
    aim: number | undefined,
  ): number {
    const [shortest, longest] = spanOf(term)
    const clamp = (count: number): number => Math.min(max, Math.max(min, count))
    if (aim === undefined) {
      const [few, many] =
        term.kind !== 'set' || bold
          ? [0, term.kind === 'set' ? 14 : 2]
          : max > 1
            ? USUAL_RUN
            : [0, 1]
      return between(clamp(few), clamp(Math.max(many, min + 2)))
    }
    const fewest = clamp(aim > 0 ? Math.max(1, Math.ceil(aim / (longest || 1))) : 0)
    return between(
      fewest,
      Math.max(fewest, Math.min(clamp(Math.floor(aim / (shortest || 1))), fewest + 2)),
    )
  }

  function write(term: Term, aim: number | undefined): string {
    if (--fuel < 0) return ''
    switch (term.kind) {
      case 'set':
        return character(term)
      case 'sequence':
        return sequence(term.terms, aim)
      case 'either': {
        const fitting = term.options.filter(
          (option) =>
            spanOf(option)[1] > 0 &&
            (aim === undefined || (spanOf(option)[0] <= aim && aim <= spanOf(option)[1])),
        )
        return write(pick(fitting.length > 0 && !bold ? fitting : term.options) ?? term, aim)
      }
      case 'repeat':
        return sequence(new Array(Math.min(countOf(term, aim), fuel)).fill(term.term), aim)
      case 'group': {
        const text = write(term.term, aim)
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
