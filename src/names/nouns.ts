import { snakeCase } from './words.js'

const LOOKS_PLURAL = /(ss|us|is|news|series|species|(^|_)(os|dns|sms|tls|ios|aws))$/

/** The singular of the last word of a snake_case name. */
export function singular(name: string): string {
  if (LOOKS_PLURAL.test(name)) return name
  if (/(movie|cookie)s$/.test(name)) return name.slice(0, -1)
  return name
    .replace(/people$/, 'person')
    .replace(/ies$/, 'y')
    .replace(/(ss|x|ch|sh|status|alias)es$|s$/, '$1')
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
