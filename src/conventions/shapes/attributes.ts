import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

const standsBesideAttributes = anyOf('id lid type attributes relationships links meta')

/** The object that holds all of a record's own values: `{ id, type, attributes }`. */
export function findAttributes(record: Shape): Member | undefined {
  const attributes = record.members.get('attributes')
  if (!attributes || ![...record.members.keys()].every(standsBesideAttributes)) return undefined
  return attributes.shape.members.size > 0 ? attributes : undefined
}

/** Whether a property holds a record's references, each as `author: { data: { type, id } }`. */
export function holdsRelationships(member: Member, record: Shape): boolean {
  return member.key === 'relationships' && findAttributes(record) !== undefined
}

/** The key under which one relationship names its records. */
export const RELATIONSHIP_DATA = 'data'
