import type { Values } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import {
  type Clause,
  type Field,
  leavesOf,
  type Resource,
  type SortKey,
  type View,
} from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { type RecordTest, testOf } from './conditions.js'
import { derivedRecord } from './derived.js'
import { allOf, type Listing, type RankOf, WholeListing } from './listing.js'
import { currentRecord, showRecord } from './show.js'
import { sortIds } from './sort.js'
import type { Subset } from './subset.js'
import { viewerOf } from './switches.js'

/** Which records a list is asked for, and in which order. It is plain data. */
export interface Criteria {
  condition: Clause
  sortKeys: SortKey[]
  /** Whether added records come before the generated ones, where nothing is sorted. */
  isNewestFirst: boolean
}

/** A condition that is not about a record's properties, such as that a user likes it. */
export interface Restriction {
  /** Tells it from any other. */
  key: unknown[]
  passes(id: string): boolean
}

export interface ListQuery {
  criteria: Criteria
  /** How the list shows its records. The criteria may name properties that only this has. */
  view: View
  subset: Subset | undefined
  /** The ids to select from, where they are not the collection's own. */
  among?: string[] | undefined
  restrictions?: readonly Restriction[]
  /** Whether a part of a name finds nothing, even where the whole finds nothing either. */
  isExact?: boolean
}

/** The ids that a query asks for, before paging. */
export interface Selection {
  listing: Listing
  /** Set where they are in their natural order. */
  rankOf: RankOf | undefined
}

/** Whether the store has a field's value, so that a record need not be shown to read it. */
function isStored({ shape, view, switches }: Resource, { path: [key = ''] }: Field): boolean {
  // Each user has their own flags.
  if (switches.some(({ flag }) => flag?.[0] === key)) return false
  const isEmbedded = view.references.some(({ embedded, member }) => embedded && member.key === key)
  return shape.members.has(key) && !isEmbedded
}

function isDerived({ view }: Resource, { path: [key] }: Field): boolean {
  return view.derived.some(({ member, within }) => (within ?? member).key === key)
}

function recordReader(collection: Collection, query: ListQuery): (id: string) => Values {
  const { condition, sortKeys } = query.criteria
  const comparisons = leavesOf(condition).filter((leaf) => leaf.kind === 'comparison')
  const fields = [...comparisons, ...sortKeys].flatMap(({ field }) => field ?? [])
  const { resource } = collection
  if (fields.every((field) => isStored(resource, field))) {
    const searchesCopies =
      leavesOf(condition).some(({ kind }) => kind === 'search') &&
      resource.view.derived.some(({ kind }) => kind === 'copy')
    const readsDerived = searchesCopies || fields.some((field) => isDerived(resource, field))
    return (id) => (readsDerived ? derivedRecord(collection, id) : collection.stored(id))
  }
  return (id) => ({ ...currentRecord(collection, id), ...showRecord(collection, id, query.view) })
}

function findIds(collection: Collection, query: ListQuery, all: string[]): string[] {
  const { condition, sortKeys } = query.criteria
  const recordOf = recordReader(collection, query)
  const passing = (test: RecordTest | undefined): string[] =>
    test ? all.filter((id) => test(recordOf(id))) : all
  let found = passing(testOf(condition))
  const mayLoosen = !query.isExact && leavesOf(condition).some((it) => 'looser' in it && it.looser)
  if (found.length === 0 && mayLoosen) found = passing(testOf(condition, true))
  return sortIds(found, sortKeys, recordOf)
}

/** The last selection from each collection. Paging through a list asks for it again and again. */
const latest = new WeakMap<object, { key: string; view: View; ids: string[] }>()

export function select(collection: Collection, query: ListQuery): Selection {
  const { criteria, view, subset, restrictions = [] } = query
  if (query.among) return { listing: findIds(collection, query, query.among), rankOf: undefined }
  const whole = new WholeListing(collection, criteria.isNewestFirst)
  const isSorted = criteria.sortKeys.some(({ field, isDescending }) => field || isDescending)
  const isFiltered = testOf(criteria.condition) !== undefined || restrictions.length > 0
  const rankOf = isSorted || subset ? undefined : whole.rankOf
  if (!isSorted && !isFiltered && !subset) return { listing: whole, rankOf }

  const { session } = collection
  const asked = [subset?.key, criteria, query.isExact, restrictions.map((it) => it.key)]
  const key = encodeJson([session.writes.revision, viewerOf(session), asked])
  const known = latest.get(collection.generated)
  if (known?.key === key && known.view === view) return { listing: known.ids, rankOf }
  const all = subset?.ids(criteria.isNewestFirst) ?? allOf(whole)
  const allowed = all.filter((id) => restrictions.every(({ passes }) => passes(id)))
  const ids = findIds(collection, query, allowed)
  latest.set(collection.generated, { key, view, ids })
  return { listing: ids, rankOf }
}
