import { findList, propertyThatNames } from '../../conventions/index.js'
import { isPlainObject, mapValues, type Values, withValueAt } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import type { Reference } from '../model/index.js'
import { showRecord } from '../queries/show.js'
import type { Collection } from '../store/collection.js'
import { textOf } from '../values/adapt.js'

// A request often has an id or a name where the answer has a whole object.

const MAX_DEPTH = 4

const isScalar = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number'

function embeddedRecord(holder: Collection, reference: Reference, given: unknown): unknown {
  const { embedded, target } = reference
  const id = textOf(given)
  if (!embedded || id === undefined || target.parents.length > 0) return undefined
  const records = holder.of(target)
  return records.has(id) ? showRecord(records, id, embedded) : undefined
}

function inShapeOf(holder: Collection, shape: Shape, value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH || !shape.isComposite || (isScalar(value) && shape.accepts(value))) {
    return value
  }
  if (Array.isArray(value)) {
    // `items: [...]` may come back as `items: { data: [...] }`.
    const list = findList(shape, { noun: 'item' })
    if (!list) return value
    const items = value.map((item) => inShapeOf(holder, list.record, item, depth + 1))
    return withValueAt(undefined, list.path, items)
  }
  if (isScalar(value)) {
    const property = propertyThatNames(shape, value)
    return property ? { [property.key]: value } : value
  }
  if (!isPlainObject(value)) return value
  return mapValues(value, (part, key) => {
    const member = shape.members.get(key)
    if (!member) return part
    const { references } = holder.session.model.viewOf(shape)
    const reference = isScalar(part) ? references.find((it) => it.member === member) : undefined
    const record = reference && embeddedRecord(holder, reference, part)
    return record ?? inShapeOf(holder, member.shape, part, depth + 1)
  })
}

/** The values of a request, with an object for each id or name that stands for one. */
export function withNamedObjects(collection: Collection, values: Values): Values {
  const { shape, view } = collection.resource
  return mapValues(values, (value, key) => {
    const member = shape.members.get(key)
    // The store itself follows the record's own references, and knows its choices.
    const isReference = view.references.some((it) => it.member === member)
    const isChoice = member?.shape.members.has('value') && member.shape.members.has('label')
    return !member || isReference || isChoice
      ? value
      : inShapeOf(collection, member.shape, value, 0)
  })
}
