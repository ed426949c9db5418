import { cached } from '../../caching.js'
import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import { isRequired, namesById, type Reference } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import {
  branchRowsOf,
  childRowsOf,
  isWorthScattering,
  scatteredRowsOf,
} from '../store/generated/families.js'
import type { GeneratedCollection } from '../store/generated/generated-collection.js'
import { textOf } from '../values/adapt.js'
import { objectsWithin } from '../values/parts.js'
import { nameIn } from '../values/references.js'
import { WholeListing } from './listing.js'

/** One record that others may refer to. */
export interface ParentRecord {
  collection: Collection
  id: string
  /** The children's reference to it. */
  reference: Reference
  /** The parts of a child that lead to the reference, where it is not at the top: its `lines`. */
  within?: readonly Member[]
}

/** The text by which the children's reference names a parent. */
export function nameOfParent({ reference, collection, id }: ParentRecord): string | undefined {
  return namesById(reference) ? id : textOf(collection.stored(id)[reference.by.key])
}

function namesIn(
  record: Values | undefined,
  reference: Reference,
  within: readonly Member[] = [],
): string[] {
  return objectsWithin(record, within)
    .flatMap((holder) => holder[reference.member.key])
    .flatMap((item) => nameIn(reference, item) ?? [])
}

/** Whether a record's reference names this parent. */
export function belongsTo(children: Collection, id: string, parent: ParentRecord): boolean {
  const name = nameOfParent(parent)
  return namesIn(children.stored(id), parent.reference, parent.within).some((it) => it === name)
}

/** Tells a reference from the others of its resource, also after a reload. */
function keyOf({ reference, within = [] }: ParentRecord): string {
  const { member, by, prefix, embedded } = reference
  const path = [...within, member].map(({ key }) => key)
  return JSON.stringify([path, by.key, prefix, !!embedded])
}

/** Whether a child names one parent, at its top. Any other reference is scattered. */
function isSingle({ reference, within = [] }: ParentRecord): boolean {
  return !reference.isList && within.length === 0
}

/** Whether the rows of generated records tell which may name a parent, so that few are made. */
function followsFromRow(generated: GeneratedCollection, parent: ParentRecord): boolean {
  if (Object.hasOwn(generated.parentValues, parent.reference.member.key)) return false
  return isSingle(parent) || isWorthScattering(parent.collection.generated)
}

/** The rows of the generated records that may name a parent. */
function rowsOf(generated: GeneratedCollection, parent: ParentRecord): number[] {
  const { reference } = parent
  const parents = parent.collection.generated
  if (generated.hasFixtures || !followsFromRow(generated, parent)) return []
  const slot = parents.ids.slotOf(parent.id)
  if (slot === undefined) return []
  if (!isSingle(parent)) return scatteredRowsOf(reference, parents, slot, generated)
  const { size } = generated.ids
  if (reference.target === generated.resource) return branchRowsOf(slot).filter((row) => row < size)
  return childRowsOf(reference, parents, slot, size)
}

type IdsByName = Map<string | undefined, string[]>

/** What is known of the generated records that have one reference. */
interface Families {
  /** Those that had to be made in order to know their parent, by its name. */
  indexed: IdsByName
  /** Those that were found by their rows, for each listed parent that was asked about. */
  byParentId: Map<string, string[]>
}

const knownFamilies = new WeakMap<GeneratedCollection, Map<string, Families>>()

function indexChildren(generated: GeneratedCollection, parent: ParentRecord): IdsByName {
  const { ids } = generated
  const indexed = followsFromRow(generated, parent)
    ? generated.givenIds
    : Array.from({ length: ids.size }, (_, slot) => ids.idAt(slot) ?? '')
  const index: IdsByName = new Map()
  for (const id of indexed) {
    for (const name of namesIn(generated.record(id), parent.reference, parent.within)) {
      cached(index, name, () => []).push(id)
    }
  }
  return index
}

/** The records that named a parent before any write. */
function generatedChildrenOf(generated: GeneratedCollection, parent: ParentRecord): string[] {
  const known = cached(knownFamilies, generated, () => new Map<string, Families>())
  const { indexed, byParentId } = cached(known, keyOf(parent), () => ({
    indexed: indexChildren(generated, parent),
    byParentId: new Map(),
  }))
  const name = nameOfParent(parent)
  const namesParent = (id: string): boolean =>
    namesIn(generated.record(id), parent.reference, parent.within).some((it) => it === name)
  const findByRow = (): string[] => {
    generated.data.remember(1)
    const ids = rowsOf(generated, parent).flatMap((row) => generated.sequence.at(row) ?? [])
    return ids.filter(namesParent)
  }
  return [...(indexed.get(name) ?? []), ...cached(byParentId, `${parent.id}\0${name}`, findByRow)]
}

/** The listed records that name a parent, in no order. It takes time by their number alone. */
export function findChildren(children: Collection, parent: ParentRecord): string[] {
  const { generated, rows } = children
  const { reference, within } = parent
  const unchanged = generatedChildrenOf(generated, parent).filter(
    (id) => !rows.has(id) && children.isListed(id),
  )
  const written = children.findWritten(
    { name: keyOf(parent), keysOf: ({ value }) => namesIn(value, reference, within) },
    nameOfParent(parent),
  )
  return [...new Set(unchanged), ...written]
}

/** The same, in the order of their list. */
export function childrenOf(
  children: Collection,
  parent: ParentRecord,
  isNewestFirst = false,
): string[] {
  return new WholeListing(children, isNewestFirst).inOrder(findChildren(children, parent))
}

/** How many there are. Where each record must have a parent, the rows alone tell that. */
export function countChildren(children: Collection, parent: ParentRecord): number {
  const { generated } = children
  const isUntouched = children.rows.size === 0 && generated.givenIds.length === 0
  if (isUntouched && isSingle(parent) && isRequired(parent.reference)) {
    const rows = rowsOf(generated, parent)
    const first = rows[0] === undefined ? undefined : generated.sequence.at(rows[0])
    // The first shows whether the reference can hold this parent's name at all.
    if (first && children.isListed(first) && belongsTo(children, first, parent)) return rows.length
  }
  return findChildren(children, parent).length
}
