import { lazy } from '../../caching.js'
import type { Resource } from '../model/index.js'
import { Collection, type Session } from '../store/collection.js'
import { collectionKey } from '../store/generated/generated-data.js'

/** Ids in an order. An array is one; a large collection is one that is never written out. */
export interface Listing {
  readonly length: number
  slice(from: number, to: number): string[]
}

/** Tells where an id stands in a listing, or stood before it was deleted. Ranks rise along it. */
export type RankOf = (id: string) => number | undefined

export function allOf(listing: Listing): string[] {
  return listing.slice(0, listing.length)
}

/** Every listed id. It takes time by the writes and by the slice, not by the collection's size. */
export class WholeListing implements Listing {
  readonly length: number
  /** The ids that writes added, in the order in which they are listed. */
  private readonly added: string[] = []
  /** The slots of the generated records that are gone, in rising order. */
  private readonly gaps: number[] = []
  private readonly remainingCount: number
  /** The ids that writes added, oldest first, with those that were deleted since. */
  private readonly everAdded: string[] = []
  private readonly addedRanks = lazy(() => this.rankAdded())

  constructor(
    private readonly collection: Collection,
    private readonly isNewestFirst = false,
  ) {
    const { generatedCount } = collection
    for (const [id, { value, isCreated }] of collection.rows) {
      const slot = collection.slotOf(id)
      const isAdded = slot === undefined || isCreated
      if (slot !== undefined && (!value || isAdded)) this.gaps.push(slot)
      if (!isAdded) continue
      this.everAdded.push(id)
      if (value) this.added.push(id)
    }
    this.gaps.sort((a, b) => a - b)
    if (isNewestFirst) this.added.reverse()
    this.remainingCount = generatedCount - this.gaps.length
    this.length = this.remainingCount + this.added.length
  }

  readonly rankOf: RankOf = (id) => this.addedRanks().get(id) ?? this.collection.slotOf(id)

  /** Some of its ids, in its order. */
  inOrder(ids: readonly string[]): string[] {
    return ids.toSorted((a, b) => (this.rankOf(a) ?? 0) - (this.rankOf(b) ?? 0))
  }

  slice(from: number, to: number): string[] {
    if (this.isNewestFirst) {
      const { length } = this.added
      return this.sliceAdded(from, to).concat(this.sliceGenerated(from - length, to - length))
    }
    const length = this.remainingCount
    return this.sliceGenerated(from, to).concat(this.sliceAdded(from - length, to - length))
  }

  private rankAdded(): Map<string, number> {
    const { generatedCount } = this.collection
    const rankAt = (index: number): number =>
      this.isNewestFirst ? -1 - index : generatedCount + index
    return new Map(this.everAdded.map((id, index) => [id, rankAt(index)]))
  }

  private sliceAdded(from: number, to: number): string[] {
    return this.added.slice(Math.max(0, from), Math.max(0, to))
  }

  private sliceGenerated(from: number, to: number): string[] {
    const ids: string[] = []
    let gapsPassed = 0
    for (let index = Math.max(0, from); index < Math.min(to, this.remainingCount); index++) {
      while ((this.gaps[gapsPassed] ?? Infinity) <= index + gapsPassed) gapsPassed++
      const id = this.collection.generated.ids.idAt(index + gapsPassed)
      if (id !== undefined) ids.push(id)
    }
    return ids
  }
}

export function firstListedId(collection: Collection): string | undefined {
  return new WholeListing(collection).slice(0, 1)[0]
}

/** The id of a collection's first record, even if that is deleted or would have to be invented. */
export function firstIdOf(collection: Collection): string {
  const { ids, sequence } = collection.generated
  return ids.idAt(0) ?? firstListedId(collection) ?? sequence.at(0) ?? '1'
}

/** Ids for the parents of a resource, after those given. Each names a listed record if it can. */
export function sampleParentIds(
  session: Session,
  resource: Resource,
  given: readonly string[] = [],
): string[] {
  const ids = [...given]
  for (const parent of resource.parents.slice(given.length)) {
    const property = resource.parentProperties.find(({ position }) => position === ids.length)
    const above = property?.reference?.target ?? parent.resource
    const isReachable = above && !above.isSingleton && above.parents.length <= ids.length
    ids.push(isReachable ? firstIdOf(new Collection(session, above, [...ids])) : '1')
  }
  return ids
}

/** Under a large `--count`, only so many parents are looked beneath. */
const MAX_COLLECTIONS = 1000

/** The collections of a resource in reach of another: one, or one beneath each listed parent. */
export function collectionsBelow(
  above: Pick<Collection, 'session' | 'parentIds'>,
  resource: Resource,
): Collection[] {
  const { session } = above
  let paths = [above.parentIds]
  for (const { resource: parent } of resource.parents.slice(above.parentIds.length)) {
    const idsBelow = (path: readonly string[]): string[] => {
      if (!parent || parent.isSingleton || parent.parents.length > path.length) return []
      const most = Math.ceil(MAX_COLLECTIONS / paths.length)
      return new WholeListing(new Collection(session, parent, path)).slice(0, most)
    }
    paths = paths.flatMap((path) => idsBelow(path).map((id) => [...path, id]))
  }
  const written = [...session.writes.tables.values()]
    .filter((table) => table.resource === resource.name)
    .map(({ parent }) => parent)
    .filter((path) => above.parentIds.every((id, position) => path[position] === id))
  const distinct = new Map([...paths, ...written].map((path) => [collectionKey('', path), path]))
  return [...distinct.values()].map((path) => new Collection(session, resource, path))
}
