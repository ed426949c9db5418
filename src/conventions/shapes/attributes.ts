import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

const standsBesideAttributes = anyOf('id lid type attributes relationships links meta')

/** The key under which JSON:API keeps a record's own properties. */
export const ATTRIBUTES = 'attributes'

/** The object that holds all of a record's own values: `{ id, type, attributes }`. */
export function findAttributes(record: Shape): Member | undefined {
  const attributes = record.members.get(ATTRIBUTES)
  if (!attributes || ![...record.members.keys()].every(standsBesideAttributes)) return undefined
  return attributes.shape.members.size > 0 ? attributes : undefined
}

/** The property that holds a record's references, each as `author: { data: { type, id } }`. */
export function findRelationships(record: Shape): Member | undefined {
  return findAttributes(record) && record.members.get(RELATIONSHIPS)
}

/** The key of that property, and the word in the path of each relationship. */
export const RELATIONSHIPS = 'relationships'

/** The key under which one relationship names its records. */
export const RELATIONSHIP_DATA = 'data'
