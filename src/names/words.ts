const SNAKE_CASE = /^[a-z\d]+(_[a-z\d]+)*$/
/** Rules go by the end of a name, so the start of a longer one is cut off. */
const LONGEST_NAME = 100

/** The words of a name in lower case: `avatar_url` for `avatarURL` and `Avatar-Url`. */
export function snakeCase(name: string): string {
  if (name.length <= LONGEST_NAME && SNAKE_CASE.test(name)) return name
  return name
    .slice(-LONGEST_NAME)
    .replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3_$2$4')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '')
}

/** A name's letters and digits in lower case, so that `petId`, `pet_id` and `PetID` are equal. */
export function flatCase(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, '')
}

/** A snake_case name, then its ever shorter endings: `billing_account`, `account`. */
export function endingsOf(name: string): string[] {
  const words = name.split('_')
  return words.map((_, index) => words.slice(index).join('_'))
}
