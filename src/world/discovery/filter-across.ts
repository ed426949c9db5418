import { findFilter, withoutFilterPrefix } from '../../conventions/index.js'
import type { FilterArgument, Resource } from '../model/index.js'

/** `?author__name=Ann`, where a record has only the id of its author. */
export function findFilterAcross({ view }: Resource, name: string): FilterArgument['across'] {
  const words = withoutFilterPrefix(name)
  for (const reference of view.references) {
    const prefix = [reference.member.name, reference.role].find((it) => words.startsWith(`${it}_`))
    if (!prefix || reference.prefix) continue
    const filter = findFilter(reference.target.shape, words.slice(prefix.length + 1))
    if (filter) return { reference, filter }
  }
  return undefined
}
