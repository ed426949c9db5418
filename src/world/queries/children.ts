import type { Reference } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { parentSlotOf } from '../store/generated/families.js'
import { textOf } from '../values/adapt.js'
import { nameIn } from '../values/references.js'
import { allOf, WholeListing } from './listing.js'

/** One record that others may refer to. */
export interface ParentRecord {
  collection: Collection
  id: string
  /** The children's reference to it. */
  reference: Reference
}

/** Whether a record's reference names this parent. */
export function belongsTo(children: Collection, id: string, parent: ParentRecord): boolean {
  const { reference, collection } = parent
  const isById = reference.by === collection.resource.id.property
  const name = isById ? parent.id : textOf(collection.stored(parent.id)[reference.by.key])
  const items = [children.stored(id)[reference.member.key]].flat()
  return items.some((item) => nameIn(reference, item) === name)
}

/** The listed records whose reference names a parent. */
export function childrenOf(
  children: Collection,
  parent: ParentRecord,
  isNewestFirst = false,
): string[] {
  const { generated, rows } = children
  const { reference } = parent
  const parents = parent.collection.generated
  const parentSlot = parents.ids.slotOf(parent.id)
  const followsFromRow =
    !reference.isList &&
    reference.target !== children.resource &&
    !Object.hasOwn(generated.parentValues, reference.member.key)
  // This spares making the generated records that have another parent.
  const mayBelong = (id: string): boolean => {
    if (!followsFromRow || rows.has(id) || generated.isGiven(id)) return true
    return parentSlotOf(reference, parents, generated.positionOf(id).row) === parentSlot
  }
  const all = allOf(new WholeListing(children, isNewestFirst))
  return all.filter((id) => mayBelong(id) && belongsTo(children, id, parent))
}
