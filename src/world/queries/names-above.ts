import { isPlainObject } from '../../objects.js'
import type { Binding, NamesAbove } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { textOf } from '../values/adapt.js'

/** Fixtures for the collection itself come before the names in the record above. */
export function namesAboveOf(binding: Binding, collection: Collection): NamesAbove | undefined {
  return collection.generated.hasFixtures ? undefined : binding.namesAbove
}

/** An item is a name, or a record that has it. */
export function nameOfItem({ resource }: Collection, item: unknown): string | undefined {
  return textOf(isPlainObject(item) ? item[resource.id.property?.key ?? ''] : item)
}

/** What the record above a collection lists of it. */
export function itemsAbove(collection: Collection, { resource, member }: NamesAbove): unknown[] {
  const items = collection.of(resource).stored(collection.parentIds.at(-1) ?? '')[member.key]
  return Array.isArray(items) ? items : []
}

/** The ids that the record above names, and those of the records that were written here. */
export function idsNamedAbove(collection: Collection, above: NamesAbove): string[] {
  const named = itemsAbove(collection, above).flatMap((item) => nameOfItem(collection, item) ?? [])
  const written = [...collection.rows].filter(([, row]) => row.value).map(([id]) => id)
  return [...new Set([...named, ...written])]
}
