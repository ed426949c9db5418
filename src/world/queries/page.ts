import { allOf, type Listing, type RankOf } from './listing.js'
import type { Selection } from './select.js'

/** The record beside which a page begins or ends. */
export interface Cursor {
  id: string
  /** Where it stood when the cursor was made. That counts if it cannot be found any more. */
  index?: number
  /** Whether the page is before it. */
  isBackward: boolean
}

/** Which page is wanted. A cursor that is found counts before the offset. */
export interface PageRequest {
  size: number
  offset: number
  cursor: Cursor | undefined
}

export interface Page {
  ids: string[]
  offset: number
  size: number
  total: number
  /** Set where a cursor was given that leads nowhere, so that the offset counted. */
  hasLostCursor?: true
}

/** How many records come before a cursor's own, and whether that one is still there. */
interface Location {
  index: number
  isListed: boolean
}

const idAt = (listing: Listing, index: number): string => listing.slice(index, index + 1)[0] ?? ''

function countBelow(listing: Listing, rankOf: RankOf, rank: number): number {
  let low = 0
  let high = listing.length
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if ((rankOf(idAt(listing, middle)) ?? Infinity) < rank) low = middle + 1
    else high = middle
  }
  return low
}

function locate({ listing, rankOf }: Selection, cursor: Cursor): Location | undefined {
  // By rank, a cursor holds even if its record has been deleted.
  const rank = rankOf?.(cursor.id)
  if (rankOf && rank !== undefined) {
    const index = countBelow(listing, rankOf, rank)
    return { index, isListed: idAt(listing, index) === cursor.id }
  }
  const index = rankOf ? -1 : allOf(listing).indexOf(cursor.id)
  if (index >= 0) return { index, isListed: true }
  return cursor.index === undefined ? undefined : { index: cursor.index, isListed: false }
}

export function pageOf(selection: Selection, { size, offset, cursor }: PageRequest): Page {
  const { listing } = selection
  const between = (from: number, to: number): Page => ({
    ids: listing.slice(from, to),
    offset: from,
    size,
    total: listing.length,
  })
  if (!cursor) return between(offset, offset + size)
  const found = locate(selection, cursor)
  if (!found) return { ...between(offset, offset + size), hasLostCursor: true }
  if (cursor.isBackward) return between(Math.max(0, found.index - size), found.index)
  const start = found.isListed ? found.index + 1 : found.index
  return between(start, start + size)
}
