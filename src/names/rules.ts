import { BoundedCache } from '../caching.js'

/**
 * What holds for which names. The first rule that fits wins.
 *
 * Names are in snake_case, and a rule lists the words that they end with: `url link` fits `url` and
 * `avatar_url`, but not `curl`. `=id` fits only the whole name, and `is_*` fits by the start.
 * Underscores inside a word do not count, so `first_name` also fits `firstname`.
 */
export type Rules<T> = readonly (readonly [names: string, result: T])[]

const squeeze = (words: string): string => words.replaceAll('_', '')

const keysByName = new BoundedCache<string, string[]>({ maxSize: 2000 })

/**
 * The entries of a rule that would fit a name. They are remembered, because each name is put to
 * dozens of tables.
 */
function keysOf(name: string): string[] {
  const known = keysByName.get(name)
  if (known) return known
  const words = name.split('_')
  const keys = [`=${words.join('')}`]
  for (let index = 0; index < words.length; index++) {
    keys.push(words.slice(index).join(''), `${words.slice(0, index + 1).join('')}*`)
  }
  keysByName.set(name, keys)
  return keys
}

function ranksOf(rules: Rules<unknown>): Map<string, number> {
  const ranks = new Map<string, number>()
  for (const [rank, [names]] of rules.entries()) {
    for (const key of squeeze(names).split(/\s+/)) if (!ranks.has(key)) ranks.set(key, rank)
  }
  return ranks
}

/** Turns a table into a look-up. Nothing is indexed until it is first used. */
export function ruleFinder<T>(rules: Rules<T>): (name: string) => T | undefined {
  let ranks: Map<string, number> | undefined
  return (name) => {
    ranks ??= ranksOf(rules)
    let best = rules.length
    for (const key of keysOf(name)) best = Math.min(best, ranks.get(key) ?? best)
    return rules[best]?.[1]
  }
}

/** Whether a name is among those of a rule. */
export function nameTest(names: string): (name: string) => boolean {
  const find = ruleFinder([[names, true]])
  return (name) => find(name) ?? false
}
