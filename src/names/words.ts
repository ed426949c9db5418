const SNAKE_CASE = /^[a-z\d]+(_[a-z\d]+)*$/
/** Rules go by the end of a name, so the start of a longer one is cut off. */
const LONGEST_NAME = 100

const IN_ASCII = {
  wordStart: /([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g,
  separators: /[^a-z\d]+/g,
}
const IN_ANY_SCRIPT = {
  wordStart: /([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu,
  separators: /[^\p{L}\p{M}\p{N}]+/gu,
}

/** Patterns with Unicode classes take milliseconds to compile, and most documents need none. */
export const isAscii = (text: string): boolean => /^[ -~]*$/.test(text)

function patternsFor(name: string): typeof IN_ASCII {
  return isAscii(name) ? IN_ASCII : IN_ANY_SCRIPT
}

/** The words of a name in lower case: `avatar_url` for `avatarURL` and `Avatar-Url`. */
export function snakeCase(name: string): string {
  if (name.length <= LONGEST_NAME && SNAKE_CASE.test(name)) return name
  const { wordStart, separators } = patternsFor(name)
  return name
    .slice(-LONGEST_NAME)
    .replace(wordStart, '$1$3_$2$4')
    .toLowerCase()
    .replace(separators, '_')
    .replace(/^_|_$/g, '')
}

/** The same words as a list. */
export function wordsIn(name: string): string[] {
  return snakeCase(name).split('_').filter(Boolean)
}

/** A name's letters and digits in lower case, so that `petId`, `pet_id` and `PetID` are equal. */
export function flatCase(name: string): string {
  return name.toLowerCase().replace(patternsFor(name).separators, '')
}

/** A snake_case name, then its ever shorter endings: `billing_account`, `account`. */
export function endingsOf(name: string): string[] {
  const words = name.split('_')
  return words.map((_, index) => words.slice(index).join('_'))
}
