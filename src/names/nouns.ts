import pluralize from 'pluralize'
import { BoundedCache, cached } from '../caching.js'
import { snakeCase } from './words.js'

const LOOKS_PLURAL = /(ss|us|is|news|series|species|(^|_)(os|dns|sms|tls|ios|aws))$/

/**
 * The last word of a snake_case name without its regular plural ending. The faker goes by this
 * alone, because users' snapshots depend on the values that it picks for a name.
 */
export function regularSingular(name: string): string {
  if (LOOKS_PLURAL.test(name)) return name
  if (/(movie|cookie)s$/.test(name)) return name.slice(0, -1)
  return name
    .replace(/people$/, 'person')
    .replace(/ies$/, 'y')
    .replace(/(ss|x|ch|sh|status|alias)es$|s$/, '$1')
}

/** Words that the library takes for plurals of `datum`, `speciman` and the like. */
const NO_PLURAL = /(data|criteria|specimen|omen|regimen)$|^(os|dns|sms|tls|ios|aws|is|this|redis)$/

/** Plurals in an API's vocabulary from which the library would cut too much, or nothing. */
const ONLY_ADDS_S = /(cookie|cache|niche|excuse|fuse|reuse|misuse|sku|cpu|gpu|uri|guru)s$/

const singulars = new BoundedCache<string, string>({ maxSize: 2000 })

function singularWord(word: string): string {
  if (NO_PLURAL.test(word)) return word
  return ONLY_ADDS_S.test(word) ? word.slice(0, -1) : pluralize.singular(word)
}

/** The singular of the last word of a snake_case name: `quiz` for `quizzes`. */
export function singular(name: string): string {
  const start = name.lastIndexOf('_') + 1
  const word = name.slice(start)
  return name.slice(0, start) + cached(singulars, word, () => singularWord(word))
}

export function plural(noun: string): string {
  if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`
  if (/(s|x|ch|sh)$/.test(noun)) return `${noun}es`
  return `${noun}s`
}

/** What a path segment, property or model is about: `line_item` for `lineItems`. */
export function nounOf(name: string): string {
  return singular(snakeCase(name))
}
