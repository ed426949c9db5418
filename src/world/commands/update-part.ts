import { isPlainObject, type Values, valueAt, withValueAt } from '../../objects.js'
import { type RecordPart, type UpdateBinding, USUAL_ID } from '../model/index.js'
import { currentRecord } from '../queries/show.js'
import type { HolderList } from '../queries/subset.js'
import type { Collection } from '../store/collection.js'
import { textOf } from '../values/adapt.js'
import { nameIn, renamed } from '../values/references.js'
import { updateRecord } from './update.js'

/** `[1, 2]`, `{ ids: [1, 2] }` or one item by itself. */
export function itemsIn(given: unknown): unknown[] {
  if (!isPlainObject(given)) return [given].flat()
  const values = Object.values(given)
  return values.length === 1 && Array.isArray(values[0]) ? values[0] : [given]
}

function changedList(
  collection: Collection,
  id: string,
  part: RecordPart,
  given: unknown,
): unknown[] {
  const { member, change } = part
  const reference = collection.resource.view.references.find((it) => it.member === member)
  const identify = (item: unknown): string =>
    (reference && nameIn(reference, item)) ?? textOf(item) ?? JSON.stringify(item)
  const stored = currentRecord(collection, id)[member.key]
  const before = Array.isArray(stored) ? stored : []
  const items = itemsIn(given)
  const names = new Set(items.map(identify))
  const others = before.filter((item) => !names.has(identify(item)))
  return change === 'add' ? [...others, ...items] : others
}

/** Sets the records that a relationship names, or adds some, or takes them out. */
export function updateRelationship(
  collection: Collection,
  id: string,
  { member, relationship = [], change }: RecordPart,
  given: unknown,
): void {
  const path = [member.key, ...relationship]
  const listAt = (value: unknown): unknown[] => [value ?? []].flat()
  const idOf = (identifier: unknown): unknown => valueAt(identifier, [USUAL_ID])
  const ids = new Set(listAt(given).map(idOf))
  const others = listAt(valueAt(collection.stored(id), path)).filter((it) => !ids.has(idOf(it)))
  const changed = change === 'add' ? [...others, ...listAt(given)] : others
  const value = change === 'set' ? given : changed
  updateRecord(collection, id, withValueAt({}, path, value) as Values)
}

/** Sets one property of a record, or adds items to it, or takes them out. */
export function updatePart(
  collection: Collection,
  id: string,
  part: RecordPart,
  given: unknown,
): void {
  const value = part.change === 'set' ? given : changedList(collection, id, part, given)
  const values: Values = { [part.member.key]: value }
  updateRecord(collection, id, values)
}

/** Names a record in another's list: a track that was created beneath a playlist. */
export function addToList(
  { holders, id: holderId, list }: HolderList,
  collection: Collection,
  id: string,
): void {
  const name = list.prefix ? id : collection.stored(id)[list.by.key]
  const item = renamed(list, undefined, name)
  if (item !== undefined)
    updatePart(holders, holderId, { member: list.member, change: 'add' }, [item])
}

/** Repeats a write to a singleton in the property of its parent that shows the same thing. */
export function updateAbove(
  singleton: Collection,
  { resource, member }: NonNullable<UpdateBinding['mirror']>,
  values: Values,
): void {
  const parentId = singleton.parentIds.at(-1) ?? ''
  updateRecord(singleton.of(resource), parentId, { [member.key]: values })
}
