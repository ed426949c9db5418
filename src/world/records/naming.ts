import { flatCase } from '../../names/words.js'
import type { Values } from '../../objects.js'
import { isPlainObject, ownValue } from '../../objects.js'
import type { Member } from '../../schema/shape.js'
import { type Link, wiringOf } from '../discovery/links.js'
import { adapt } from '../fit.js'
import { idValue } from './ids.js'
import type { Pristine } from './pristine.js'
import type { Stock } from './stock.js'

// How a link's value names a record.

/** An id or another scalar as text. */
export const textOf = (value: unknown): string | undefined =>
  value instanceof Date
    ? value.toJSON()
    : value === undefined || typeof value === 'object'
      ? undefined
      : String(value)

/** The property by which a link names its target: the link itself, or the id within what it embeds. */
export const namingOf = ({ embedded, by }: Link, value: unknown): string | undefined =>
  textOf(embedded ? (isPlainObject(value) ? ownValue(value, by.key) : undefined) : value)

/** What a link holds in order to name the record with this id. */
export const nameFor = ({ by, target }: Link, stock: Stock, id: string): unknown =>
  by === target.key ? idValue(by, id) : stock.valueOf(id, by.key)

/** One item of a link, changed to name another record; or nothing where it cannot hold that name. */
export function pointing(link: Link, item: unknown, name: unknown): unknown {
  const { embedded, member, by } = link
  if (name === undefined || name === null) return undefined
  if (!embedded)
    return link.isList ? (adapt(member, [name]) as unknown[] | undefined)?.[0] : adapt(member, name)
  const value = adapt(embedded.members.get(by.key) as Member, name)
  return value === undefined ? undefined : { ...(item as Values | undefined), [by.key]: value }
}

/** The value of a property that a parent in the path decides. */
export function pinnedValue(
  pristine: Pristine,
  parent: readonly string[],
  { member, at, link }: { member: Member; at: number; link?: Link },
): unknown {
  const id = parent[at] ?? ''
  if (!link) return idValue(member, id)
  if (link.target.parents.length > at) return undefined
  const value = pointing(link, undefined, nameFor(link, pristine.stock(link.target, parent), id))
  return link.isList && value !== undefined ? [value] : value
}

/** Given values, with each link repeated in the others of its role: an `ownerId` settles the `owner` too. */
export function withSiblings(
  { pristine, parent, resource }: Stock,
  given: Values,
  shape = resource.shape,
): Values {
  const { links } = wiringOf(pristine.atlas, shape, resource)
  const all = { ...given }
  for (const link of links) {
    const { member, role, isList } = link
    const aliases = [member.key, `${role}_id${isList ? 's' : ''}`, isList ? `${role}s` : role].map(
      flatCase,
    )
    const key = aliases
      .map((alias) => Object.keys(given).find((it) => flatCase(it) === alias))
      .find(Boolean)
    const value = key === undefined ? undefined : given[key]
    if (value === null) all[member.key] = null
    if (value === null || value === undefined || (key === member.key && member.accepts(value)))
      continue
    const items = [value].flat().map((item) => {
      if (isPlainObject(item))
        return link.embedded ? item : pointing(link, undefined, ownValue(item, link.by.key))
      const isById =
        link.embedded &&
        link.by.name !== 'id' &&
        link.target.shape.members.has('id') &&
        key !== member.key
      const stock = pristine.stock(link.target, parent)
      return pointing(
        link,
        undefined,
        isById ? nameFor(link, stock, stock.idWith('id', textOf(item)) ?? '') : item,
      )
    })
    if (!items.includes(undefined)) all[member.key] = isList ? items : items[0]
  }
  return all
}
