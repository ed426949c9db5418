import { hashText } from '../../../fake/index.js'
import type { Reference } from '../../model/index.js'
import { CountedIds } from './counted-ids.js'
import type { GeneratedCollection } from './generated-collection.js'

// Which parent a generated record has follows from its row. So it is known without the record.

/** So many records share one parent, so that a parent's list is worth showing. */
export const SIBLINGS = 3

/** A record refers to records not far beyond its own row, so a first page needs only early ids. */
export const NEARBY_ROWS = 25

/** How many of the target's records have children. Each fixture does, since it is there to be used. */
function parentCount({ hasFixtures, ids: { size } }: GeneratedCollection): number {
  if (hasFixtures) return size
  return Math.max(Math.min(size, SIBLINGS), Math.ceil(size / SIBLINGS))
}

/** The slot of the record that the reference of a row names. */
export function parentSlotOf(
  { role }: Reference,
  target: GeneratedCollection,
  row: number,
): number {
  // Two references to one resource, such as `author` and `reviewer`, should not name one record.
  const shift = (hashText(role) >>> 0) % NEARBY_ROWS
  return (row + shift) % parentCount(target)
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
