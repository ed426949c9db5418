import { cached } from '../../caching.js'
import type { Values } from '../../objects.js'
import type { Reference } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { branchRowsOf, childRowsOf } from '../store/generated/families.js'
import type { GeneratedCollection } from '../store/generated/generated-collection.js'
import { textOf } from '../values/adapt.js'
import { nameIn } from '../values/references.js'
import { WholeListing } from './listing.js'

/** One record that others may refer to. */
export interface ParentRecord {
  collection: Collection
  id: string
  /** The children's reference to it. */
  reference: Reference
}

/** The text by which the children's reference names a parent. */
function nameOf({ reference, collection, id }: ParentRecord): string | undefined {
  const isById = reference.by === collection.resource.id.property
  return isById ? id : textOf(collection.stored(id)[reference.by.key])
}

function namesIn(record: Values, reference: Reference): (string | undefined)[] {
  return [record[reference.member.key]].flat().map((item) => nameIn(reference, item))
}

/** Whether a record's reference names this parent. */
export function belongsTo(children: Collection, id: string, parent: ParentRecord): boolean {
  return namesIn(children.stored(id), parent.reference).includes(nameOf(parent))
}

type IdsByParent = Map<string | undefined, string[]>
const indexes = new WeakMap<GeneratedCollection, Map<Reference, IdsByParent>>()

/** Whether the row of a generated record tells its parent, so that it need not be made. */
function followsFromRow(generated: GeneratedCollection, reference: Reference): boolean {
  return !reference.isList && !Object.hasOwn(generated.parentValues, reference.member.key)
}

/** The records that must be made in order to know their parent, by its name. It is made once. */
function indexOf(generated: GeneratedCollection, reference: Reference): IdsByParent {
  const known = cached(indexes, generated, () => new Map<Reference, IdsByParent>())
  return cached(known, reference, () => {
    const { ids } = generated
    const indexed = followsFromRow(generated, reference)
      ? generated.givenIds
      : Array.from({ length: ids.size }, (_, slot) => ids.idAt(slot) ?? '')
    const index: IdsByParent = new Map()
    for (const id of indexed) {
      for (const name of namesIn(generated.record(id), reference)) {
        cached(index, name, () => []).push(id)
      }
    }
    return index
  })
}

/** The generated records that the row rule gives to a parent. */
function idsByRow(generated: GeneratedCollection, parent: ParentRecord): string[] {
  const { reference } = parent
  const parents = parent.collection.generated
  const slot = parents.ids.slotOf(parent.id)
  if (slot === undefined || generated.hasFixtures || !followsFromRow(generated, reference))
    return []
  const rows =
    reference.target === generated.resource
      ? branchRowsOf(slot)
      : childRowsOf(reference, parents, slot, generated.ids.size)
  return rows.flatMap((row) => generated.sequence.at(row) ?? [])
}

/** The listed records whose reference names a parent. It takes time by them and by the writes. */
export function childrenOf(
  children: Collection,
  parent: ParentRecord,
  isNewestFirst = false,
): string[] {
  const { generated, rows } = children
  const indexed = indexOf(generated, parent.reference).get(nameOf(parent)) ?? []
  const candidates = new Set([...indexed, ...idsByRow(generated, parent), ...rows.keys()])
  const { rankOf } = new WholeListing(children, isNewestFirst)
  return [...candidates]
    .filter((id) => children.isListed(id) && belongsTo(children, id, parent))
    .sort((a, b) => (rankOf(a) ?? 0) - (rankOf(b) ?? 0))
}
