import { isAscii } from './words.js'

// Spellings that become identifiers and file names. Users' code depends on each of them.

export const upperFirst = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

export const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1)

/** The runs of letters and digits in a text, in any script. */
function wordsOf(text: string): string[] {
  const word = isAscii(text) ? /[a-z\d]+/gi : /[\p{Lu}\p{Ll}\p{Lo}\p{Mn}\p{Mc}\p{Nd}\u30fc]+/gu
  return text.match(word) ?? []
}

/** `pet_owner` and `PET_OWNER` give `PetOwner`. Letters of every script stay. */
export function pascalCase(text: string): string {
  const isConstantCase = text.includes('_') && !/[a-z]/.test(text)
  const words = wordsOf(isConstantCase ? text.toLowerCase() : text)
  return words.map(upperFirst).join('')
}

/** An acronym at the start of a name, or else its first letter. */
const LEADING_CAPITALS = /^[A-Z]+(?![a-z])|^[A-Z]+(?=[A-Z][a-z])|^./u

/** `repos/list-for-org` gives `reposListForOrg`, and `HTTPError` gives `httpError`. */
export const camelCase = (text: string): string =>
  pascalCase(text).replace(LEADING_CAPITALS, (start) => start.toLowerCase())

/** `Pet owners` and `petOwners` give `pet-owners`. */
export const kebabCase = (text: string): string =>
  pascalCase(text)
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1-$2')
    .toLowerCase()

/** `allow-refs` gives `allowRefs`. Every other character stays as it is. */
export const hyphensToCamelCase = (text: string): string =>
  text.replace(/-(.)/g, (_, next: string) => next.toUpperCase())

/** mock-dash's camel case, which forgets the capitals in a word: `get /petId` gives `getPetid`. */
export const flatCamelCase = (text: string): string =>
  text.toLowerCase().replace(/[^a-z\d]+(.?)/g, (_, next: string) => next.toUpperCase())
