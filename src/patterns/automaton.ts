import type { Term } from './parse.js'

// Follows every way through a pattern at once, so that each character is read once and nothing is
// tried twice.

const MAX_STEPS = 50_000_000
const MAX_STATES = 200_000

interface State {
  /** The characters that it takes. Without them, it leads on at once. */
  takes?: RegExp
  holdsAt?(position: number): boolean
  /** Built on first use, since `{1,5000}` is a chain of states of which few may be reached. */
  expand(): State[]
  next?: State[]
  visit?: number
}

class GaveUp extends Error {}

/** Whether `^`, `$`, `\b` or `\B` holds at a position. */
export function isAtAnchor(
  anchor: string,
  characters: ArrayLike<string>,
  at: number,
  multiline: boolean,
): boolean {
  const [before, after] = [characters[at - 1], characters[at]]
  const neighbour = anchor === '^' ? before : after
  if (anchor.length === 1)
    return neighbour === undefined || (multiline && /[\n\r\u2028\u2029]/.test(neighbour))
  return (/\w/.test(before ?? '') !== /\w/.test(after ?? '')) === (anchor === '\\b')
}

/**
 * Whether a pattern without back references is found in a text. Past its limits, the answer is no.
 */
export function isFound(root: Term, characters: ArrayLike<string>, multiline: boolean): boolean {
  const end: State = { expand: () => [] }
  let steps = 0
  let states = 0
  let visits = 0

  function repeat(
    term: Extract<Term, { kind: 'repeat' }>,
    count: number,
    next: State,
    isBackward: boolean,
  ): State {
    if (count >= term.max) return next
    const state: State = {
      expand() {
        const isLoop = count >= term.min && term.max === Number.POSITIVE_INFINITY
        const more = link(
          term.term,
          isLoop ? state : repeat(term, count + 1, next, isBackward),
          isBackward,
        )
        return count < term.min ? [more] : [more, next]
      },
    }
    return state
  }

  function link(term: Term, next: State, isBackward: boolean): State {
    if (++states > MAX_STATES) throw new GaveUp()
    const expand = (): State[] => [next]
    switch (term.kind) {
      case 'set':
        return { takes: term.members, expand }
      case 'sequence':
        return (isBackward ? term.terms : [...term.terms].reverse()).reduce(
          (to, part) => link(part, to, isBackward),
          next,
        )
      case 'either':
        return { expand: () => term.options.map((option) => link(option, next, isBackward)) }
      case 'repeat':
        return repeat(term, 0, next, isBackward)
      case 'group':
        return link(term.term, next, isBackward)
      case 'anchor':
        return { holdsAt: (at) => isAtAnchor(term.source, characters, at, multiline), expand }
      case 'look': {
        const inner = link(term.term, end, term.behind)
        return {
          holdsAt: (at) => reachesEnd(inner, at, term.behind, false) !== term.negated,
          expand,
        }
      }
      case 'reference':
        throw new GaveUp()
    }
  }

  function reachesEnd(
    start: State,
    from: number,
    isBackward: boolean,
    startsAnywhere: boolean,
  ): boolean {
    let waiting = [start]
    for (let at = from; waiting.length; at += isBackward ? -1 : 1) {
      const character = characters[isBackward ? at - 1 : at]
      const later = startsAnywhere && character !== undefined ? [start] : []
      const visit = ++visits
      for (let state = waiting.pop(); state; state = waiting.pop()) {
        if (state === end) return true
        if (state.visit === visit) continue
        if (++steps > MAX_STEPS) throw new GaveUp()
        state.visit = visit
        if (state.takes && (character === undefined || !state.takes.test(character))) continue
        if (state.holdsAt && !state.holdsAt(at)) continue
        state.next ??= state.expand()
        for (const next of state.next) (state.takes ? later : waiting).push(next)
      }
      waiting = later
    }
    return false
  }

  try {
    return reachesEnd(link(root, end, false), 0, false, true)
  } catch (error) {
    if (error instanceof GaveUp) return false
    throw error
  }
}
