import { pickAt } from '../place.js'
import type { Make } from '../run.js'
import { listOf } from './words.js'

/**
 * What to make for which names. The first rule that fits wins.
 *
 * Names are in snake_case, and a rule lists the words that they end with: `url link` fits `url` and `avatar_url`, but
 * not `curl`. `=id` fits only the whole name, and `is_*` fits by the start. Underscores inside a word do not count, so
 * `first_name` also fits `firstname`.
 */
export type Rules<T> = readonly (readonly [names: string, result: T])[]

const squeeze = (words: string): string => words.replaceAll('_', '')

/** Turns a table into a look-up. Nothing is indexed until it is first used. */
export function ruleFinder<T>(rules: Rules<T>): (name: string) => T | undefined {
  let ranks: Map<string, number> | undefined
  return (name) => {
    ranks ??= new Map(
      rules
        .flatMap(([names], rank) =>
          squeeze(names)
            .split(/\s+/)
            .map((key) => [key, rank] as const),
        )
        .reverse(),
    )
    const words = name.split('_')
    let best = ranks.get(`=${words.join('')}`) ?? rules.length
    for (let index = 0; index < words.length; index++) {
      const byEnd = ranks.get(words.slice(index).join(''))
      const byStart = ranks.get(`${words.slice(0, index + 1).join('')}*`)
      best = Math.min(best, byEnd ?? best, byStart ?? best)
    }
    return rules[best]?.[1]
  }
}

/** Whether a name is among those of a rule. */
export function nameTest(names: string): (name: string) => boolean {
  const find = ruleFinder([[names, true]])
  return (name) => find(name) ?? false
}

/** One of `a | b | c`. */
export function oneOf(choices: string): Make<string> {
  let items: string[] | undefined
  return (place) => {
    items ??= listOf(choices)
    return pickAt(place, items)
  }
}
