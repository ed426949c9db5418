import { hashText, placeBelow } from '../../../fake/index.js'
import type { Reference } from '../../model/index.js'
import { CountedIds } from './counted-ids.js'
import type { GeneratedCollection } from './generated-collection.js'
import type { Position } from './types.js'

// Which parent a generated record has follows from its row. So it is known without the record.

/** So many records share one parent, so that a parent's list is worth showing. */
export const SIBLINGS = 3

/** A record refers to records not far beyond its own row, so a first page needs only early ids. */
export const NEARBY_ROWS = 25

/**
 * How many of the target's records have children. Each fixture does, since it is there to be used.
 * But generated records that were written out as fixtures keep the children that they had.
 */
function parentCount({ hasFixtures, ids: { size }, resource, data }: GeneratedCollection): number {
  const isAsManyAsGenerated = size === (resource.count ?? data.count)
  if (hasFixtures && !isAsManyAsGenerated) return size
  return Math.max(Math.min(size, SIBLINGS), Math.ceil(size / SIBLINGS))
}

/** Two references to one resource, such as `author` and `reviewer`, should not name one record. */
function shiftOf({ role }: Reference): number {
  return (hashText(role) >>> 0) % NEARBY_ROWS
}

/** The slot of the record that the reference of a row names. */
export function parentSlotOf(
  reference: Reference,
  target: GeneratedCollection,
  row: number,
): number {
  return (row + shiftOf(reference)) % parentCount(target)
}

/** The other way round: the rows below `rowCount` whose reference names the record in a slot. */
export function childRowsOf(
  reference: Reference,
  target: GeneratedCollection,
  slot: number,
  rowCount: number,
): number[] {
  const step = parentCount(target)
  if (slot >= step) return []
  const rows: number[] = []
  const first = (slot + step - (shiftOf(reference) % step)) % step
  for (let row = first; row < rowCount; row += step) rows.push(row)
  return rows
}

/** The first slot that a list names, or a reference in a part of a record. The others follow it. */
export function scatteredSlotOf({ role }: Reference, { place, row }: Position): number {
  return (placeBelow(place, hashText(role)) >>> 1) % (row + NEARBY_ROWS)
}

/** No faked list names a record further than this from its first. */
const REACH = 16

/** Among few targets nearly every row is within reach of each, so the rows tell nothing. */
export function isWorthScattering(target: GeneratedCollection): boolean {
  return target.ids.size > REACH * NEARBY_ROWS
}

/** The other way round: the rows whose lists or parts may name the record in a slot. */
export function scatteredRowsOf(
  reference: Reference,
  target: GeneratedCollection,
  slot: number,
  { series, ids }: GeneratedCollection,
): number[] {
  const { size } = target.ids
  const rows: number[] = []
  for (let row = 0; row < ids.size; row++) {
    const first = scatteredSlotOf(reference, { place: placeBelow(series, row), row }) % size
    if ((slot - first + size) % size < REACH) rows.push(row)
  }
  return rows
}

/** In a tree of records of one kind, the rows of those directly below the one in a slot. */
export function branchRowsOf(slot: number): number[] {
  return Array.from({ length: SIBLINGS }, (_, index) => slot * SIBLINGS + index + 1)
}

/** The rows that are kept for the children of parents that are in no list. */
const INVENTED_FAMILIES = { firstRow: 900_000_000, count: 1_000_000 }

/** The row of an invented parent's first child. It tells the parent's number. */
export function firstChildRowOf(parentNumber: number): number {
  return INVENTED_FAMILIES.firstRow + (parentNumber % INVENTED_FAMILIES.count) * SIBLINGS
}

/** The id of the invented parent whose child is at this row. */
export function inventedParentOf(row: number, target: GeneratedCollection): string | undefined {
  const number = Math.floor((row - INVENTED_FAMILIES.firstRow) / SIBLINGS)
  const isKeptRow = number >= 0 && number < INVENTED_FAMILIES.count
  return isKeptRow && target.sequence instanceof CountedIds ? String(number) : undefined
}
