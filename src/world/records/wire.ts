import { BULKY } from '../../fake/generators/property.js'
import { chanceAt, hashText, integerAt, placeBelow } from '../../fake/place.js'
import type { Values } from '../../objects.js'
import { isPlainObject } from '../../objects.js'
import type { Atlas } from '../discovery/atlas.js'
import { belongingLink, type Link, wiringOf } from '../discovery/links.js'
import type { Resource } from '../discovery/resource.js'
import { CountedIds } from './ids.js'
import { counterpart, mapLinks } from './map-links.js'
import { nameFor, namingOf, pointing } from './naming.js'
import type { Spot, Stock } from './stock.js'

/** A record refers to records not far beyond its own row, so that a first page needs only the first ids. */
const NEARBY = 25
/** So many records share one owner, so that an owner's list is worth showing. */
export const SIBLINGS = 3

/** The slot of the record that a row's own link to another resource names. */
export function slotFor({ role }: Link, target: Stock, row: number): number {
  const pool = target.hasFixtures
    ? target.roster.size
    : Math.max(Math.min(target.roster.size, SIBLINGS), Math.ceil(target.roster.size / SIBLINGS))
  return (row + ((hashText(role) >>> 0) % NEARBY)) % pool
}

const FOSTER_ROWS = { first: 900_000_000, parents: 1_000_000 }

/** Where the children of an invented parent begin. Their row tells the parent's number, so a read of one names it. */
export const fosterRowOf = (parentNumber: number): number =>
  FOSTER_ROWS.first + (parentNumber % FOSTER_ROWS.parents) * SIBLINGS

function inventedParentOf(row: number, target: Stock): string | undefined {
  const number = Math.floor((row - FOSTER_ROWS.first) / SIBLINGS)
  return number >= 0 && number < FOSTER_ROWS.parents && target.ids instanceof CountedIds
    ? String(number)
    : undefined
}

/** Whether a list in a record is that of its own children, as `pets` is in an owner. */
export const inverseOf = (
  atlas: Atlas,
  owner: Resource | undefined,
  link: Link,
): Link | undefined => {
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
    // Within a customer, `discount.customer` is that customer.
    if (
      !isOwn &&
      link.target === resource &&
      link.role === resource.noun &&
      !link.embedded &&
      !link.isList
    )
      return pointing(link, value, object[link.by.key]) ?? value
    const target = pristine.stock(link.target, parent)
    const { size } = target.roster
    const isKin = link.target === resource && isOwn && !link.isList
    // A tree needs a root.
    if (isKin && spot.row === 0)
      return link.member.isNullable ? null : link.member.required ? value : undefined
    const start = isKin
      ? Math.floor((spot.row - 1) / SIBLINGS)
      : !isOwn || link.isList
        ? ((placeBelow(spot.place, hashText(link.role)) >>> 1) % (spot.row + NEARBY)) +
          Number(path.findLast(Number.isInteger) ?? 0)
        : slotFor(link, target, spot.row)
    const inventedParent =
      isOwn && !link.isList && resource ? inventedParentOf(spot.row, target) : undefined
    const point = (item: unknown, index: number): unknown => {
      if (options.keepsListed && target.roster.slotOf(namingOf(link, item) ?? '') !== undefined)
        return item
      const id = inventedParent ?? (size ? target.roster.idAt((start + index) % size) : undefined)
      return (
        (id === undefined ? undefined : pointing(link, item, nameFor(link, target, id))) ?? item
      )
    }
    return Array.isArray(value) ? value.slice(0, size || undefined).map(point) : point(value, 0)
  })
}

/** How often a record that may have no kin, such as a parent or a manager, has none. */
const WITHOUT_KIN = 0.6

/** For each record that a generated one embeds, just enough to name it. The rest is put in when it is shown. */
export function stubsOf(stock: Stock, spot: Spot): Values {
  const { pristine, resource, pinned } = stock
  const stubs: Values = {}
  if (!resource.shape.isPlain || pristine.variant.style !== 'typical') return stubs
  const links = wiringOf(pristine.atlas, resource.shape, resource).links.filter(
    ({ embedded, by, target, isList, member }) =>
      embedded && by === target.key && (!isList || member.shape.isPlain),
  )
  for (const { member, isList, target, embedded } of links) {
    const place = placeBelow(spot.place, hashText(member.key))
    const isBulky = (embedded?.members.size ?? 0) > BULKY
    const isSpared = isBulky || (target === resource && chanceAt(place, 1) < WITHOUT_KIN)
    const isNull = isSpared && !isList && member.isNullable
    const blank = isList ? Array.from({ length: integerAt(place, 1, SIBLINGS) }, () => ({})) : {}
    stubs[member.key] = pinned[member.key] ?? (isNull ? null : blank)
  }
  const wired = links.length ? wire(stock, stubs, spot, { fixed: pinned }) : stubs
  for (const link of links) {
    const stub = wired[link.member.key]
    const isUnnamed = [stub]
      .flat()
      .some((item) => isPlainObject(item) && namingOf(link, item) === undefined)
    if (isUnnamed) delete stubs[link.member.key]
    else stubs[link.member.key] = stub
  }
  return stubs
}
