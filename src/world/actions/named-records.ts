import { propertyThatNames } from '../../conventions/index.js'
import { mapValues, type Values } from '../../objects.js'
import { createRecord } from '../commands/create.js'
import { chooseId } from '../commands/new-id.js'
import type { Reference } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { adapt } from '../values/adapt.js'

function recordNamed(
  records: Collection,
  { by }: Reference,
  item: unknown,
  createsMissing: boolean,
): unknown {
  const couldBeId = typeof item !== 'string' || adapt(by, item) !== undefined
  const property = couldBeId ? undefined : propertyThatNames(records.resource.shape, item)
  if (!property) return item
  let id = records.idWith(property.key, String(item))
  if (id === undefined || !records.isListed(id)) {
    if (!createsMissing) return item
    id = chooseId(records, {}, false)
    createRecord(records, id, { [property.key]: item })
  }
  return { [by.key]: records.stored(id)[by.key] }
}

/**
 * Values in which each name in a list of embedded records is that record: `tags: ['news']`. A name
 * that no record has makes one, as a new tag does.
 */
export function withRecordsNamed(
  holder: Collection,
  values: Values,
  createsMissing = true,
): Values {
  return mapValues(values, (value, key) => {
    if (!Array.isArray(value)) return value
    const reference = holder.resource.view.references.find(({ member }) => member.key === key)
    if (!reference?.embedded || !reference.isList) return value
    const records = holder.of(reference.target)
    return value.map((item) => recordNamed(records, reference, item, createsMissing))
  })
}
