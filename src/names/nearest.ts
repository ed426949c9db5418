const LONGEST_COMPARED = 200

/** The pairs of neighbouring letters. Each is a number, which is much cheaper to make than a text. */
function pairsOf(text: string): Set<number> {
  const padded = ` ${text.slice(0, LONGEST_COMPARED).toLowerCase()} `
  const pairs = new Set<number>()
  for (let at = 1; at < padded.length; at++) {
    pairs.add((padded.charCodeAt(at - 1) << 16) | padded.charCodeAt(at))
  }
  return pairs
}

function likeness(wanted: ReadonlySet<number>, candidate: string): number {
  const pairs = pairsOf(candidate)
  let shared = 0
  for (const pair of wanted) if (pairs.has(pair)) shared++
  return shared / (pairs.size + wanted.size)
}

/** The candidates that share the most letter pairs with a text, best first. */
export function nearest(text: string, candidates: Iterable<string>, count = 3): string[] {
  const wanted = pairsOf(text)
  // There may be thousands, so only the best so far are kept.
  let best: { candidate: string; score: number }[] = []
  for (const candidate of candidates) {
    const score = likeness(wanted, candidate)
    const isBetter = score > (best[count - 1]?.score ?? -1)
    if (!isBetter || best.some((it) => it.candidate === candidate)) continue
    best = [...best, { candidate, score }].sort((a, b) => b.score - a.score).slice(0, count)
  }
  return best.map(({ candidate }) => candidate)
}

/** The end of a message about a wrong name: ` Did you mean "port"?`, or nothing. */
export function didYouMean(wrong: string, candidates: Iterable<string>): string {
  const [best] = nearest(wrong, candidates, 1)
  return best === undefined ? '' : ` Did you mean "${best}"?`
}

const LONGEST_WITH_ONE_SLIP = 6

/** How many letters must be added, removed or changed to turn one text into the other. */
function editDistance(from: string, to: string): number {
  let costs = Array.from({ length: to.length + 1 }, (_, at) => at)
  for (let row = 0; row < from.length; row++) {
    const next = [row + 1]
    for (let column = 0; column < to.length; column++) {
      const changed = (costs[column] as number) + (from[row] === to[column] ? 0 : 1)
      next.push(Math.min(changed, (costs[column + 1] as number) + 1, (next[column] as number) + 1))
    }
    costs = next
  }
  return costs.at(-1) as number
}

/** Whether a name looks like a mistyped other one. */
export function isNearMiss(typed: string, name: string): boolean {
  const [one, other] = [typed.toLowerCase(), name.toLowerCase()]
  const hasSameLetters = [...one].sort().join('') === [...other].sort().join('')
  const slips = name.length <= LONGEST_WITH_ONE_SLIP ? 1 : 2
  return hasSameLetters || editDistance(one, other) <= slips
}
