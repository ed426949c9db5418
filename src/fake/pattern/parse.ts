/** A regular expression as a tree. */
export type Term =
  | CharacterSet
  | { kind: 'sequence'; terms: Term[] }
  | { kind: 'either'; options: Term[] }
  | { kind: 'repeat'; term: Term; min: number; max: number; lazy: boolean }
  | { kind: 'group'; term: Term; keys: string[] }
  | { kind: 'reference'; key: string }
  | { kind: 'look'; term: Term; behind: boolean; negated: boolean }
  | { kind: 'anchor'; source: string }

/** One character out of a set. The engine itself says which belong, so every class and escape is understood. */
export interface CharacterSet {
  kind: 'set'
  source: string
  members: RegExp
}

const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})(\?)?/y
const GROUP_START = /\((?:\?(?:(<?[=!])|<([^>]+)>|([a-z-]*:)))?/y
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y
const ANCHOR = /[$^]|\\[bB]/y
const CHARACTER =
  /\[(?:\\.|[^\]\\])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|0[0-7]{0,2}|.)|./sy
const UNICODE_CHARACTER =
  /\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u....|u....|x..|c[a-zA-Z]|.)|./suy
const NESTED_CLASS = /\[(?:\\.|\[(?:\\.|[^\]\\])*\]|[^\][\\])*\]/suy

const parsed = new WeakMap<RegExp, Term>()

export function parsePattern(pattern: RegExp): Term {
  const term = parsed.get(pattern) ?? parse(pattern.source, pattern.flags.replace(/[dgmy]/g, ''))
  parsed.set(pattern, term)
  return term
}

function parse(source: string, flags: string): Term {
  let position = 0
  let groups = 0

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = position
    const match = token.exec(source)
    if (match) position = token.lastIndex
    return match
  }

  function either(): Term {
    const first = sequence()
    const options = [first]
    while (source[position] === '|') {
      position++
      options.push(sequence())
    }
    return options.length > 1 ? { kind: 'either', options } : first
  }

  function sequence(): Term {
    const terms: Term[] = []
    while (position < source.length && source[position] !== '|' && source[position] !== ')')
      terms.push(quantified(atom()))
    return { kind: 'sequence', terms }
  }

  function quantified(term: Term): Term {
    const match = take(QUANTIFIER)
    if (!match) return term
    const [, sign, least, comma, most, lazy] = match
    const min = sign ? Number(sign === '+') : Number(least)
    const max = sign === '?' ? 1 : sign || comma ? Number(most || Number.POSITIVE_INFINITY) : min
    return { kind: 'repeat', term, min, max, lazy: lazy !== undefined }
  }

  function group([, look, name, plain]: RegExpExecArray): Term {
    const keys = look || plain ? [] : [String(++groups), ...(name ? [name] : [])]
    const term = either()
    position++
    if (!look) return { kind: 'group', term, keys }
    return { kind: 'look', term, behind: look.startsWith('<'), negated: look.endsWith('!') }
  }

  function atom(): Term {
    const start = take(GROUP_START)
    if (start) return group(start)
    const anchor = take(ANCHOR)
    if (anchor) return { kind: 'anchor', source: anchor[0] }
    const reference = take(REFERENCE)
    if (reference) return { kind: 'reference', key: reference[1] ?? reference[2] ?? '' }
    const nested = flags.includes('v') ? take(NESTED_CLASS) : null
    const [text = ''] = nested ?? take(/[uv]/.test(flags) ? UNICODE_CHARACTER : CHARACTER) ?? []
    return { kind: 'set', source: text, members: new RegExp(`^(?:${text})$`, flags) }
  }

  return either()
}

export function partsOf(term: Term): readonly Term[] {
  if (term.kind === 'sequence') return term.terms
  if (term.kind === 'either') return term.options
  return 'term' in term ? [term.term] : []
}

/** A term and all that it holds, at any depth. */
export const termsIn = (term: Term): Term[] => [term, ...partsOf(term).flatMap(termsIn)]
