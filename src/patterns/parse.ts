import { type AST, RegExpParser } from '@eslint-community/regexpp'
import { cached } from '../caching.js'

/** A regular expression as a tree, with only what writing and matching need. */
export type Term =
  | CharacterSet
  | { kind: 'sequence'; terms: Term[] }
  | { kind: 'either'; options: Term[] }
  | { kind: 'repeat'; term: Term; min: number; max: number; lazy: boolean }
  /** `keys` are the number and the name by which a back reference finds a capturing group. */
  | { kind: 'group'; term: Term; keys: string[] }
  | { kind: 'reference'; key: string }
  | { kind: 'look'; term: Term; behind: boolean; negated: boolean }
  | { kind: 'anchor'; source: string }

/**
 * One character out of a set. The engine itself says which belong, so every class and escape is
 * understood.
 */
export interface CharacterSet {
  kind: 'set'
  source: string
  members: RegExp
}

/** The flags that have no say in which characters a set holds. */
const SEARCH_FLAGS = /[dgmy]/g

const parsed = new WeakMap<RegExp, Term>()

export function parsePattern(pattern: RegExp): Term {
  return cached(parsed, pattern, () => parse(pattern))
}

function parse({ source, flags }: RegExp): Term {
  const setFlags = flags.replace(SEARCH_FLAGS, '')
  let groupCount = 0

  function fromAlternatives(alternatives: AST.Alternative[]): Term {
    const options = alternatives.map(
      ({ elements }): Term => ({ kind: 'sequence', terms: elements.map(fromElement) }),
    )
    return options.length > 1 ? { kind: 'either', options } : (options[0] as Term)
  }

  function fromAssertion(node: AST.Assertion): Term {
    if (node.kind !== 'lookahead' && node.kind !== 'lookbehind') {
      return { kind: 'anchor', source: node.raw }
    }
    const term = fromAlternatives(node.alternatives)
    return { kind: 'look', term, behind: node.kind === 'lookbehind', negated: node.negate }
  }

  function fromElement(node: AST.Element): Term {
    switch (node.type) {
      case 'Assertion':
        return fromAssertion(node)
      case 'Quantifier': {
        const { element, min, max, greedy } = node
        return { kind: 'repeat', term: fromElement(element), min, max, lazy: !greedy }
      }
      case 'Group':
        return { kind: 'group', term: fromAlternatives(node.alternatives), keys: [] }
      case 'CapturingGroup': {
        const number = String(++groupCount)
        const keys = node.name ? [number, node.name] : [number]
        return { kind: 'group', term: fromAlternatives(node.alternatives), keys }
      }
      case 'Backreference':
        return { kind: 'reference', key: String(node.ref) }
      default:
        return characterSet(node.raw, setFlags)
    }
  }

  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') }
  const tree = new RegExpParser().parsePattern(source, 0, source.length, mode)
  return fromAlternatives(tree.alternatives)
}

function characterSet(source: string, flags: string): CharacterSet {
  // In `\c` without a letter after it, the backslash stands for itself.
  const escaped = source === '\\' ? '\\\\' : source
  return { kind: 'set', source, members: new RegExp(`^(?:${escaped})$`, flags) }
}

export function partsOf(term: Term): readonly Term[] {
  if (term.kind === 'sequence') return term.terms
  if (term.kind === 'either') return term.options
  return 'term' in term ? [term.term] : []
}

/** A term and all that it holds, at any depth. */
export const termsIn = (term: Term): Term[] => [term, ...partsOf(term).flatMap(termsIn)]
