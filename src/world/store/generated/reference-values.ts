import { isPlainObject, ownValue, type Values } from '../../../objects.js'
import type { Reference, Resource, View } from '../../model/index.js'
import { idValue, textOf } from '../../values/adapt.js'
import { renamed, withOwnOrigin } from '../../values/references.js'
import type { GeneratedCollection } from './generated-collection.js'
import type { GeneratedData } from './types.js'

// The values by which references name records.

/** What a reference holds in order to name the record with this id. */
export function nameOfRecord(
  reference: Reference,
  target: GeneratedCollection,
  id: string,
): unknown {
  const { by, prefix } = reference
  if (prefix) return id
  return by === reference.target.id.property ? idValue(by, id) : target.propertyOf(id, by.key)
}

/**
 * The whole value of a reference that names one record. Nothing where it cannot name that.
 *
 * @param parentIds The ids in the path above that record.
 */
export function valueNaming(
  data: GeneratedData,
  reference: Reference,
  parentIds: readonly string[],
  id: string,
): unknown {
  if (reference.target.parents.length > parentIds.length) return undefined
  const target = data.collection(reference.target, parentIds)
  const item = renamed(reference, undefined, nameOfRecord(reference, target, id))
  return reference.isList && item !== undefined ? [item] : item
}

/** The values of the properties that the parents in a path decide. */
export function parentValuesOf(
  data: GeneratedData,
  resource: Resource,
  parentIds: readonly string[],
): Values {
  const values: Values = {}
  if (parentIds.length === 0) return values
  for (const { member, position, reference, by } of resource.parentProperties) {
    const id = parentIds[position] ?? ''
    const value = reference
      ? valueNaming(data, reference, parentIds.slice(0, position), id)
      : idValue(by ?? member, id)
    if (value !== undefined) values[member.key] = by ? { [by.key]: value } : value
  }
  return values
}

/** One item of a reference, from what was given for it under `key`: an object, an id or a name. */
function itemFrom(
  { data, parentIds }: GeneratedCollection,
  reference: Reference,
  key: string,
  given: unknown,
): unknown {
  const { embedded, by, member } = reference
  if (isPlainObject(given)) {
    return embedded ? given : renamed(reference, undefined, ownValue(given, by.key))
  }
  // `ownerId: 7` means the owner's number, even where the embedded `owner` goes by its login.
  const { second } = reference.target.id
  const isSecondId = embedded && second && by !== second && key !== member.key
  if (!isSecondId) return renamed(reference, undefined, given)
  const target = data.collection(reference.target, parentIds)
  const id = target.idWith(second.key, textOf(given)) ?? ''
  return renamed(reference, undefined, nameOfRecord(reference, target, id))
}

/** The given values, with all references that they imply: an `ownerId` settles the `owner` too. */
export function withRelatedReferences(
  collection: GeneratedCollection,
  given: Values,
  view: View = collection.resource.view,
): Values {
  const all = { ...given }
  const keys = Object.keys(given)
  for (const reference of view.references) {
    const { member, isList } = reference
    const key = reference.keyAmong(keys)
    if (key === undefined) continue
    const value = given[key]
    if (value === null) all[member.key] = null
    if (value === null || value === undefined) continue
    if (key === member.key && member.accepts(value)) {
      const own = (item: unknown): unknown => withOwnOrigin(reference, item)
      if (reference.prefix) all[key] = Array.isArray(value) ? value.map(own) : own(value)
      continue
    }
    const items = [value].flat().map((item) => itemFrom(collection, reference, key, item))
    if (!items.includes(undefined)) all[member.key] = isList ? items : items[0]
  }
  return all
}
