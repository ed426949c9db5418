import type { Member, Shape } from '../../schema/index.js'
import { findResourceName } from '../ids/resource-name.js'
import { findAttributes } from './attributes.js'

/** A place in which a record says where it is found, or what kind of thing it is. */
export interface SelfDescription {
  /** The keys that lead to it. */
  path: string[]
  /** `/api/books/1`, `books/1`, `Book` or `books`. */
  holds: 'iri' | 'name' | 'class' | 'collection'
}

/** Where JSON-LD, HAL and JSON:API put the path of a record. */
const SELF_LINKS = [
  ['@id'],
  ['_links', 'self', 'href'],
  ['links', 'self', 'href'],
  ['links', 'self'],
]

/** The property that some keys lead to. */
export function memberAt(
  record: Shape,
  [key = '', ...rest]: readonly string[],
): Member | undefined {
  const member = record.members.get(key)
  return member && rest.length > 0 ? memberAt(member.shape, rest) : member
}

function isFreeText(member: Member | undefined): boolean {
  return member?.shape.kind === 'string' && member.shape.values.length === 0
}

export function findSelfDescriptions(record: Shape, noun: string): SelfDescription[] {
  const links = SELF_LINKS.filter((path) => isFreeText(memberAt(record, path)))
  const found: SelfDescription[] = links.map((path) => ({ path, holds: 'iri' }))
  const name = findResourceName(record, noun)
  if (name) found.push({ path: [name.key], holds: 'name' })
  if (isFreeText(record.members.get('@type'))) found.push({ path: ['@type'], holds: 'class' })
  const type = record.members.get('type')
  if (isFreeText(type) && type?.shape.examples.length === 0 && findAttributes(record)) {
    found.push({ path: ['type'], holds: 'collection' })
  }
  return found
}

/** The paths to the `href` of each link in HAL's `_links`, by the name of its relation. */
export function findRelatedLinks(record: Shape): Map<string, string[]> {
  const relations = [...(record.members.get('_links')?.shape.members.keys() ?? [])]
  const links = relations.map((name): [string, string[]] => [name, ['_links', name, 'href']])
  return new Map(links.filter(([, path]) => isFreeText(memberAt(record, path))))
}

/** The property for a name with its owner's in front: `acme/charts`. */
export function findQualifiedName(record: Shape): Member | undefined {
  const names = ['full_name', 'full_path', 'full_slug', 'name_with_owner', 'path_with_namespace']
  return names.map((name) => record.find(name)).find(isFreeText)
}
