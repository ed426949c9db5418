const LONGEST_COMPARED = 200

function pairsOf(text: string): Set<string> {
  const padded = ` ${text.slice(0, LONGEST_COMPARED).toLowerCase()} `
  return new Set(Array.from({ length: padded.length - 1 }, (_, at) => padded.slice(at, at + 2)))
}

/** The candidates that share the most letter pairs with a text, best first. */
export function nearest(text: string, candidates: Iterable<string>, count = 3): string[] {
  const wanted = pairsOf(text)
  const scored = [...new Set(candidates)].map((candidate) => {
    const pairs = pairsOf(candidate)
    let shared = 0
    for (const pair of wanted) if (pairs.has(pair)) shared++
    return { candidate, score: shared / (pairs.size + wanted.size) }
  })
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .map(({ candidate }) => candidate)
}

/** The end of a message about a wrong name: ` Did you mean "port"?`, or nothing. */
export function didYouMean(wrong: string, candidates: Iterable<string>): string {
  const [best] = nearest(wrong, candidates, 1)
  return best === undefined ? '' : ` Did you mean "${best}"?`
}
