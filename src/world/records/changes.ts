import { hashText, placeBelow } from '../../fake/place.js'
import type { Values } from '../../objects.js'
import { isPlainObject, ownValue, setOwn } from '../../objects.js'
import type { Shape } from '../../schema/shape.js'
import { MAKERS, wiringOf } from '../discovery/links.js'
import { adapt, complete, prune } from '../fit.js'
import { WorldError } from '../world-error.js'
import type { Collection } from './collection.js'
import { embed } from './embed.js'
import { CountedIds, isUsableId } from './ids.js'
import { pinnedValue, textOf, withSiblings } from './naming.js'
import { blankOf, startingValuesOf, timestampsOf } from './starting-values.js'
import { wire } from './wire.js'
import type { Row } from './writes.js'

const NEW_RECORDS = hashText('new')

/** The time of the next write. It hangs on the faker's day, so that a run repeats. */
export const timeOf = ({ session }: Collection): number =>
  session.pristine.faker.now + (session.writes.clock + 1) * 1000

/** The row from which to look for a free number, so that a run of creates need not pass the taken ones again. */
const nextRows = new WeakMap<ReadonlyMap<string, Row>, number>()

export function newId(collection: Collection): string {
  const { stock, rows, resource, stocked } = collection
  const isTaken = (id: string): boolean => rows.has(id) || collection.slotOf(id) !== undefined
  let id: string | undefined
  if (stock.ids instanceof CountedIds) {
    const { ids } = stock
    const listed = stock.hasFixtures
      ? Array.from({ length: stocked }, (_, slot) => stock.roster.idAt(slot) ?? '')
      : []
    const afterFixtures = listed.reduce((last, it) => Math.max(last, (ids.rowOf(it) ?? -1) + 1), 0)
    let row = nextRows.get(rows) ?? (stock.hasFixtures ? afterFixtures : stocked)
    while (isTaken(ids.at(row))) row++
    if (rows.size) nextRows.set(rows, row)
    id = isUsableId(resource, ids.at(row)) ? ids.at(row) : undefined
  } else {
    const place = placeBelow(stock.series ^ NEW_RECORDS, rows.size)
    id = stock.fakeIdAt({ place, row: stock.roster.size + rows.size + 1 }, isTaken)
  }
  // Where every id that the schema allows is in use, the new record takes the place of the first.
  id ??= stock.roster.idAt(0)
  if (id === undefined)
    throw new WorldError('full', `No valid id could be made for ${resource.name}`)
  return id
}

/** Of the given values, those that some answer of the resource can show. */
function storable({ stock, resource }: Collection, given: Values): Values {
  const values: Values = {}
  for (const [key, value] of Object.entries(withSiblings(stock, given))) {
    const members = resource
      .sources()
      .flatMap(({ record }) => record.members.get(key) ?? record.find(key) ?? [])
    const [member] = members
    if (!member || members.some(({ isWriteOnly }) => isWriteOnly)) continue
    if (member.key === key || !Object.hasOwn(given, member.key))
      setOwn(values, member.key, prune(value, member.shape))
  }
  return values
}

/** A valid record of these values, with those beside it that only the resource's other schemas have. */
function settle(collection: Collection, id: string, values: Values, given: Values): Values {
  const { stock, resource } = collection
  const entries = Object.entries(values)
  const own = Object.fromEntries(entries.filter(([key]) => resource.shape.members.has(key)))
  const others = entries.filter(
    ([key, value]) => !resource.shape.members.has(key) && value !== undefined,
  )
  const spot = stock.spotOf(id)
  const made = wire(stock, complete(resource.shape, own, stock.makerAt(spot)), spot, { fixed: own })
  const shown = embed(collection, id, made, { ...values, ...given }, [])
  // A list of children stays empty in the store, and is filled at each read.
  const unfilled = Object.entries(made).filter(([, value]) => Array.isArray(value) && !value.length)
  return { ...shown, ...Object.fromEntries([...unfilled, ...others]) }
}

/** What a request could have said and did not. */
function blanksFor({ resource }: Collection, offered: Shape | undefined, given: Values): Values {
  const omitted = [...resource.shape.members.values()].filter(
    ({ key }) =>
      offered?.members.has(key) &&
      !Object.hasOwn(given, key) &&
      key !== resource.key?.key &&
      key !== 'id',
  )
  return Object.assign({}, ...omitted.map(blankOf))
}

/** The maker of a new record is the first user, who is also the one that `/me` shows. */
function madeByFirstUser({ stock, resource }: Collection, given: Values): Values {
  const { pristine, parent } = stock
  const makers = wiringOf(pristine.atlas, resource.shape, resource).links.filter(
    ({ role, isList, member }) => MAKERS.test(role) && !isList && !Object.hasOwn(given, member.key),
  )
  return Object.fromEntries(
    makers.flatMap((link) => {
      const id = pristine.stock(link.target, parent).roster.idAt(0)
      const value =
        id &&
        pinnedValue(pristine, [...parent, id], { member: link.member, at: parent.length, link })
      return value ? [[link.member.key, value]] : []
    }),
  )
}

interface Creation {
  /** The request's schema. What it offers and the request leaves out stays blank, instead of being made up. */
  offered?: Shape
  under?: string
}

export function createRecord(
  collection: Collection,
  id: string,
  values: Values,
  { offered, under }: Creation = {},
): void {
  const { stock, resource } = collection
  const given = storable(collection, values)
  const { shape, key } = resource
  const spot = stock.spotOf(id)
  const identity = stock.identity(id, spot)
  const start = {
    // A schema that serves for the request and the answer alike says nothing of who fills in what.
    ...(key && offered?.members.has(key.key) && key.name === 'id'
      ? undefined
      : blanksFor(collection, offered, given)),
    ...startingValuesOf(shape),
    ...madeByFirstUser(collection, given),
    ...timestampsOf(shape, timeOf(collection), stock.bare(id, spot), true),
    ...identity,
  }
  const decided = key ? { ...stock.pinned, [key.key]: identity[key.key] } : stock.pinned
  const value = settle(collection, id, { ...start, ...given, ...decided }, given)
  collection.write(
    'created',
    id,
    { value, isCreated: true, ...(under !== undefined && { under }) },
    value,
  )
}

/** JSON Merge Patch, except that null stays null where the schema allows it. */
function merge(target: unknown, patch: unknown, shape: Shape | undefined): unknown {
  if (!isPlainObject(patch) || !isPlainObject(target)) return patch
  const merged = { ...target }
  for (const [key, value] of Object.entries(patch)) {
    const member = shape?.members.get(key)
    if (value === undefined || (value === null && !member?.accepts(null))) {
      if (!member?.required) delete merged[key]
    } else setOwn(merged, key, merge(ownValue(target, key), value, member?.shape))
  }
  return merged
}

interface Update {
  /** Replaces instead of merging. What this schema offers and the values leave out is cleared. */
  replacing?: Shape
  /** Takes each given property whole, without merging into it. */
  isShallow?: boolean
}

export function updateRecord(
  collection: Collection,
  id: string,
  values: Values,
  { replacing, isShallow }: Update = {},
): void {
  const { stock, resource } = collection
  const { shape, key } = resource
  const row = collection.rows.get(id)
  const kept = collection.kept(id)
  const unfilled = Object.entries(kept).filter(([, value]) => Array.isArray(value) && !value.length)
  const before = { ...collection.current(id), ...Object.fromEntries(unfilled) }
  const given = storable(collection, values)
  const isRelinked = (name: string): boolean =>
    isPlainObject(given[name]) && Object.hasOwn(given[name], 'id')
  const emptied = Object.keys(given).filter((name) => replacing || isShallow || isRelinked(name))
  const base = {
    ...before,
    ...Object.fromEntries(
      emptied.filter((name) => isPlainObject(before[name])).map((name) => [name, {}]),
    ),
  }
  const stamps = timestampsOf(shape, timeOf(collection), before, true)
  const blanks = Object.entries(blanksFor(collection, replacing, given)).filter(
    ([name]) => !Object.hasOwn(stamps, name),
  )
  const after = { ...(merge(base, given, shape) as Values), ...Object.fromEntries(blanks) }
  for (const member of shape.members.values()) {
    const value = ownValue(after, member.key)
    // What is absent stays so, and a value that the record cannot hold leaves the old one.
    if (value === undefined) setOwn(after, member.key, undefined)
    else if (
      Object.hasOwn(given, member.key) &&
      !member.shape.isComposite &&
      adapt(member, value) === undefined
    )
      setOwn(after, member.key, before[member.key])
  }
  const changed = Object.entries(timestampsOf(shape, timeOf(collection), before, false)).filter(
    ([name]) => !Object.hasOwn(given, name) || textOf(given[name]) === textOf(before[name]),
  )
  const fixed = [...Object.keys(stock.pinned), ...(key ? [key.key] : [])].map((name) => [
    name,
    before[name],
  ])
  const value = settle(
    collection,
    id,
    { ...after, ...Object.fromEntries([...changed, ...fixed]) },
    given,
  )
  collection.write('updated', id, { ...row, value }, value)
}

/** Gives the record as it last was. */
export function removeRecord(collection: Collection, id: string): Values {
  const record = collection.current(id)
  const { value: _, ...row } = collection.rows.get(id) ?? {}
  collection.write('deleted', id, row, record)
  return record
}
