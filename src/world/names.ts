import { singular, snakeCase } from '../fake/realism/words.js'

/** `petId`, `pet_id` and `PetID` are one name. */
export const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '')

/** What a path segment, property or model is about: `line_item` for `lineItems`. */
export const nounOf = (name: string): string => singular(snakeCase(name))

/** A noun, then its ever shorter endings: `billing_account`, `account`. */
export const endingsOf = (noun: string): string[] =>
  noun.split('_').map((_, at, words) => words.slice(at).join('_'))

/** What a name says besides "id": `owner` for `ownerId`. */
export const withoutId = (name: string): string =>
  snakeCase(name).replace(/_?(uu|gu)id$|_[us]id$|_?id$/, '')

/** A test for any of these names, however they are spelled. */
export function anyOf(names: string): (name: string) => boolean {
  const known = new Set(names.split(/\s+/).map(plain))
  return (name) => known.has(plain(name))
}

/** The role of a name, from a table of the names that each role goes by. */
export function roleFinder<Role extends string>(
  table: Record<Role, string>,
): (name: string) => Role | undefined {
  const roles = new Map(
    Object.entries<string>(table).flatMap(([role, names]) =>
      names.split(/\s+/).map((name) => [plain(name), role]),
    ),
  )
  return (name) => roles.get(plain(name)) as Role | undefined
}
