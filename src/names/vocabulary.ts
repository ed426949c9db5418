import { flatCase } from './words.js'

/** A test for any of these names, however they are spelled. The names are separated by spaces. */
export function anyOf(names: string): (name: string) => boolean {
  const known = new Set(names.split(/\s+/).map(flatCase))
  return (name) => known.has(flatCase(name))
}

/**
 * Looks up the role of a name, however it is spelled, in a table of the names that each role goes
 * by. Where a name stands under several roles, the last one counts.
 *
 * @example
 * const roleOf = roleFinder({ size: 'limit per_page', offset: 'offset skip' })
 * roleOf('perPage') // 'size'
 */
export function roleFinder<Role extends string>(
  table: Partial<Record<Role, string>>,
): (name: string) => Role | undefined {
  const roles = new Map<string, Role>()
  for (const [role, names] of Object.entries<string | undefined>(table)) {
    for (const name of names?.split(/\s+/) ?? []) roles.set(flatCase(name), role as Role)
  }
  return (name) => roles.get(flatCase(name))
}
