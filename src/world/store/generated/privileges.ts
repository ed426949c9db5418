import type { Values } from '../../../objects.js'
import type { GeneratedCollection } from './generated-collection.js'

/** What the default user has, who is the first. A fixture keeps that only by stating the same. */
export function privilegesOf(users: GeneratedCollection, id: string): Values | undefined {
  const { accounts, shape } = users.resource
  if (!accounts?.privileged || id !== users.ids.idAt(0)) return undefined
  const fixture = users.fixture(id)
  if (!fixture) return accounts.privileged
  const isKept = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(fixture[key]) === JSON.stringify(value) ||
    (fixture[key] === undefined && !shape.members.has(key))
  return Object.entries(accounts.privileged).every(isKept) ? accounts.privileged : undefined
}

/** A record with those of its privileges that its schema has a place for. */
export function withPrivileges(users: GeneratedCollection, id: string, record: Values): Values {
  const privileges = privilegesOf(users, id)
  if (!privileges) return record
  const { shape } = users.resource
  const own = Object.entries(privileges).filter(([key]) => shape.members.has(key))
  const privileged = { ...record, ...Object.fromEntries(own) }
  return shape.accepts(privileged) ? privileged : record
}
