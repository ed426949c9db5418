import { ownValue, type Values } from '../../objects.js'
import type { Collection } from '../store/collection.js'
import { takenValue } from '../store/world-error.js'

/** Fails where the values would give a record a unique name that another one has. */
export function demandFreeNames(collection: Collection, id: string, values: Values): void {
  for (const { key } of collection.resource.uniqueNames) {
    const name = ownValue(values, key)
    if (typeof name !== 'string' || name === '') continue
    const hasName = (holder: string): boolean =>
      collection.isListed(holder) && collection.stored(holder)[key] === name
    // Generated records may share a name by chance, and each of them may keep it.
    if (hasName(id)) continue
    const holder = collection.idWith(key, name)
    if (holder !== undefined && hasName(holder)) {
      throw takenValue(key, name)
    }
  }
}
