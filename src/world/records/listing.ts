import type { Link } from '../discovery/links.js'
import type { Collection } from './collection.js'
import { namingOf, textOf } from './naming.js'
import { slotFor } from './wire.js'

/** Ids in an order. An array is one; the whole of a large collection is one that is never written out. */
export interface Listing {
  readonly length: number
  slice(from: number, to: number): string[]
}

/** A listing that can tell where an id stands, or stood before it was deleted. */
export interface Ranked extends Listing {
  rankOf(id: string): number | undefined
}

/** Every listed id. It takes time by the writes and by the slice, not by the size of the collection. */
export function listingOf(collection: Collection, newestFirst: boolean): Ranked {
  const { stock, stocked } = collection
  const ranks = new Map<string, number>()
  const added: string[] = []
  const gaps: number[] = []
  for (const [id, { value, isCreated }] of collection.rows) {
    const slot = collection.slotOf(id)
    const isAdded = slot === undefined || isCreated
    if (slot !== undefined && (!value || isAdded)) gaps.push(slot)
    if (isAdded) ranks.set(id, newestFirst ? -1 - ranks.size : stocked + ranks.size)
    if (isAdded && value) added.push(id)
  }
  gaps.sort((a, b) => a - b)
  if (newestFirst) added.reverse()
  const kept = stocked - gaps.length
  const [addedAt, keptAt] = newestFirst ? [0, added.length] : [kept, 0]

  const keptSlice = (from: number, to: number): string[] => {
    const ids: string[] = []
    let passed = 0
    for (let position = Math.max(0, from); position < Math.min(to, kept); position++) {
      while ((gaps[passed] ?? Infinity) <= position + passed) passed++
      const id = stock.roster.idAt(position + passed)
      if (id !== undefined) ids.push(id)
    }
    return ids
  }
  return {
    length: kept + added.length,
    slice(from, to) {
      const own = added.slice(Math.max(0, from - addedAt), Math.max(0, to - addedAt))
      const stocks = keptSlice(from - keptAt, to - keptAt)
      return newestFirst ? own.concat(stocks) : stocks.concat(own)
    },
    rankOf: (id) => ranks.get(id) ?? collection.slotOf(id),
  }
}

export const allOf = (listing: Listing): string[] => listing.slice(0, listing.length)

/** Whether a record's link names this record of the link's target. */
export function belongsTo(
  children: Collection,
  id: string,
  link: Link,
  parents: Collection,
  parentId: string,
): boolean {
  const name =
    link.by === parents.resource.key ? parentId : textOf(parents.kept(parentId)[link.by.key])
  return [children.kept(id)[link.member.key]].flat().some((value) => namingOf(link, value) === name)
}

/** The listed records whose link names a parent. */
export function childrenOf(
  children: Collection,
  link: Link,
  parents: Collection,
  parentId: string,
  newestFirst = false,
): string[] {
  const { stock, rows } = children
  const slot = parents.stock.roster.slotOf(parentId)
  const isByRow =
    !link.isList &&
    link.target !== children.resource &&
    !Object.hasOwn(stock.pinned, link.member.key)
  // Whose a generated record is can be told without making it.
  const mayBelong = (id: string): boolean =>
    !isByRow ||
    rows.has(id) ||
    stock.isSeed(id) ||
    slotFor(link, parents.stock, stock.spotOf(id).row) === slot
  return allOf(listingOf(children, newestFirst)).filter(
    (id) => mayBelong(id) && belongsTo(children, id, link, parents, parentId),
  )
}
