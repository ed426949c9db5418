import { findField, type NameTree, pickProperties } from '../../conventions/index.js'
import { isPlainObject, valueAt, withValueAt } from '../../objects.js'
import type { ListBinding, ReadBinding } from '../model/index.js'
import { readShaping } from '../requests/shaping.js'
import type { BoundRequest } from '../requests/target.js'
import { Expander } from './expand.js'

/**
 * A body whose records have more or less than usual, as the request asks. Contracts seldom describe
 * these forms, so this comes after the body is checked.
 */
export function shaped(bound: BoundRequest<ListBinding | ReadBinding>, body: unknown): unknown {
  const { shaping, payload } = bound.binding
  if (shaping.length === 0 || body === undefined) return body
  const picked = readShaping(bound, 'pick')
  const expanded = readShaping(bound, 'expand')
  if (picked.size === 0 && expanded.size === 0) return body

  // `select=title,author(name)` asks for the author too.
  const related = new Map([...[...picked].filter(([, inner]) => inner.size > 0), ...expanded])
  const expander = new Expander()
  const shape = (record: unknown): unknown => {
    if (!isPlainObject(record)) return record
    const full = expander.expand(bound.collection, payload.view, record, related)
    const namesProperty = [...picked.keys()].some((name) => isKnown(name) || related.has(name))
    return namesProperty ? pickProperties(full, new Map([...emptied(expanded), ...picked])) : full
  }
  const isKnown = (name: string): boolean => findField(payload.record, name) !== undefined
  const inner = payload.wrapper?.path ?? []
  const shapeItem = (item: unknown): unknown =>
    withValueAt(item, inner, shape(valueAt(item, inner)))
  const records = valueAt(body, payload.path)
  return withValueAt(
    body,
    payload.path,
    Array.isArray(records) ? records.map(shapeItem) : shape(records),
  )
}

/** What is expanded is shown whole. */
function emptied(names: NameTree): NameTree {
  return new Map([...names.keys()].map((name) => [name, new Map()]))
}
