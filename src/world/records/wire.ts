import { hashText, placeBelow } from '../../fake/place.js'
import { isPlainObject, ownValue, setOwn } from '../../fake/plain-object.js'
import type { Values } from '../../protocols/values.js'
import type { Atlas } from '../discovery/atlas.js'
import { belongingLink, type Link, wiringOf } from '../discovery/links.js'
import type { Resource } from '../discovery/resource.js'
import { adapt } from '../fit.js'
import { plain } from '../names.js'
import type { Member, Shape } from '../shape.js'
import { CountedIds, idValue } from './ids.js'
import type { Pristine } from './pristine.js'
import type { Spot, Stock } from './stock.js'

const MAX_PATH = 3
/** So many records share one owner, so that an owner's list is worth showing. */
export const SIBLINGS = 3

/** An id or another scalar as text. */
export const textOf = (value: unknown): string | undefined =>
  value instanceof Date ? value.toJSON() : value === undefined || typeof value === 'object' ? undefined : String(value)

/** Gives a link's new value. `path` leads from the record to the object that has the link. */
type Visit = (link: Link, value: unknown, path: Path) => unknown
type Path = readonly (string | number)[]

/** What stands at a link in some other version of the record. */
export const counterpart = (record: Values | undefined, path: Path, { member }: Link): unknown =>
  [...path, member.key].reduce<unknown>(
    (holder, key) => (typeof holder === 'object' && holder ? ownValue(holder as Values, String(key)) : undefined),
    record,
  )

/** An object with other values at its links, at any depth. It is copied only where it changes, and stays valid. */
export function mapLinks(
  atlas: Atlas,
  owner: Resource | undefined,
  shape: Shape,
  object: Values,
  visit: Visit,
  path: Path = [],
): Values {
  const { links, nested } = wiringOf(atlas, shape, owner, !path.length)
  let mapped = object
  const change = ({ key, shape: part }: Member, map: (value: unknown) => unknown): void => {
    const value = ownValue(object, key)
    if (value === undefined || value === null) return
    const next = map(value)
    if (next === value || (Array.isArray(next) && !part.isPlain && !part.accepts(next))) return
    if (mapped === object) mapped = { ...object }
    if (next === undefined) delete mapped[key]
    else setOwn(mapped, key, next)
  }
  for (const link of links) change(link.member, (value) => visit(link, value, path))
  for (const member of path.length < MAX_PATH ? nested : []) {
    const inner = member.shape.element ?? member.shape
    const below = (part: unknown, ...index: number[]): unknown =>
      isPlainObject(part) ? mapLinks(atlas, owner, inner, part, visit, [...path, member.key, ...index]) : part
    change(member, (value) => (Array.isArray(value) ? mapItems(value, below) : below(value)))
  }
  return mapped === object || shape.isPlain || shape.accepts(mapped) ? mapped : object
}

function mapItems(items: unknown[], map: (item: unknown, index: number) => unknown): unknown[] {
  const mapped = items.map((item, index) => map(item, index))
  return mapped.every((item, index) => item === items[index]) ? items : mapped
}

/** The property by which a link names its target: the link itself, or the id within what it embeds. */
export const namingOf = ({ embedded, by }: Link, value: unknown): string | undefined =>
  textOf(embedded ? (isPlainObject(value) ? ownValue(value, by.key) : undefined) : value)

/** What a link holds in order to name the record with this id. */
const nameFor = ({ by, target }: Link, stock: Stock, id: string): unknown =>
  by === target.key ? idValue(by, id) : stock.valueOf(id, by.key)

/** One item of a link, changed to name another record; or nothing where it cannot hold that name. */
export function pointing(link: Link, item: unknown, name: unknown): unknown {
  const { embedded, member, by } = link
  if (name === undefined || name === null) return undefined
  if (!embedded) return link.isList ? (adapt(member, [name]) as unknown[] | undefined)?.[0] : adapt(member, name)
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

/** The slot of the record that a row's own link to another resource names. */
export function slotFor({ role }: Link, target: Stock, row: number): number {
  const pool = target.hasFixtures
    ? target.size
    : Math.max(Math.min(target.size, SIBLINGS), Math.ceil(target.size / SIBLINGS))
  return (row + (hashText(role) >>> 0)) % pool
}

const FOSTER_ROWS = { first: 900_000_000, parents: 1_000_000 }

/** Where the children of an invented parent begin. Their row tells the parent's number, so a read of one names it. */
export const fosterRowOf = (parentNumber: number): number =>
  FOSTER_ROWS.first + (parentNumber % FOSTER_ROWS.parents) * SIBLINGS

function inventedParentOf(row: number, target: Stock): string | undefined {
  const number = Math.floor((row - FOSTER_ROWS.first) / SIBLINGS)
  return number >= 0 && number < FOSTER_ROWS.parents && target.ids instanceof CountedIds ? String(number) : undefined
}

/** Whether a list in a record is that of its own children, as `pets` is in an owner. */
export const inverseOf = (atlas: Atlas, owner: Resource | undefined, link: Link): Link | undefined => {
  const inverse = owner && link.isList && link.embedded && belongingLink(atlas, link.target, owner)
  return inverse && !inverse.isList && link.member.accepts([]) ? inverse : undefined
}

interface WireOptions {
  /** The properties to leave as they are. */
  fixed?: Values
  /** Leaves a link as it is where it names a listed record already. */
  keepsListed?: boolean
}

/** What holds an object: the stock of a record, or for any other value the world alone. */
type Holder = Pick<Stock, 'pristine' | 'parent'> & { resource?: Resource }

/** Makes each link in a faked object name a listed record. */
export function wire(
  holder: Holder,
  object: Values,
  spot: Spot,
  options: WireOptions = {},
  shape = holder.resource?.shape,
): Values {
  const { pristine, resource, parent } = holder
  if (!shape || !isPlainObject(object)) return object
  return mapLinks(pristine.atlas, resource, shape, object, (link, value, path) => {
    const isOwn = !path.length
    if (counterpart(options.fixed, path, link) !== undefined) return value
    if (isOwn && inverseOf(pristine.atlas, resource, link)) return []
    const target = pristine.stock(link.target, parent)
    const { size } = target
    const isKin = link.target === resource && isOwn && !link.isList
    // A tree needs a root.
    if (isKin && spot.row === 0) return link.member.accepts(null) ? null : link.member.required ? value : undefined
    const start = isKin
      ? Math.floor((spot.row - 1) / SIBLINGS)
      : !isOwn || link.isList
        ? (placeBelow(spot.place, hashText(link.role)) >>> 1) + Number(path.findLast(Number.isInteger) ?? 0)
        : slotFor(link, target, spot.row)
    const inventedParent = isOwn && !link.isList && resource ? inventedParentOf(spot.row, target) : undefined
    const point = (item: unknown, index: number): unknown => {
      if (options.keepsListed && target.slotOf(namingOf(link, item) ?? '') !== undefined) return item
      const id = inventedParent ?? (size ? target.idAt((start + index) % size) : undefined)
      return (id === undefined ? undefined : pointing(link, item, nameFor(link, target, id))) ?? item
    }
    return Array.isArray(value) ? value.slice(0, size || undefined).map(point) : point(value, 0)
  })
}

/** Given values, with each link repeated in the others of its role: an `ownerId` settles the `owner` too. */
export function withSiblings({ pristine, parent, resource }: Stock, given: Values, shape = resource.shape): Values {
  const { links } = wiringOf(pristine.atlas, shape, resource)
  const all = { ...given }
  for (const link of links) {
    const { member, role, isList } = link
    const aliases = [member.key, `${role}_id${isList ? 's' : ''}`, isList ? `${role}s` : role].map(plain)
    const key = aliases.map((alias) => Object.keys(given).find((it) => plain(it) === alias)).find(Boolean)
    const value = key === undefined ? undefined : given[key]
    if (value === null) all[member.key] = null
    if (value === null || value === undefined || (key === member.key && member.accepts(value))) continue
    const items = [value].flat().map((item) => {
      if (isPlainObject(item)) return link.embedded ? item : pointing(link, undefined, ownValue(item, link.by.key))
      const isById = link.embedded && link.by.name !== 'id' && link.target.shape.members.has('id') && key !== member.key
      const stock = pristine.stock(link.target, parent)
      return pointing(link, undefined, isById ? nameFor(link, stock, stock.idWith('id', textOf(item)) ?? '') : item)
    })
    if (!items.includes(undefined)) all[member.key] = isList ? items : items[0]
  }
  return all
}
