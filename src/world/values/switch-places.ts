import { isPlainObject, type Values, valueAt, withValueAt } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import type { PropertyPath } from '../model/index.js'

/** The number in a property, or nothing where it has none. */
export function numberAt(record: Values, path: PropertyPath | undefined): number | undefined {
  const value = path && valueAt(record, path)
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined
}

/** A record with a flag or a count set, if it has a place for that value. */
export function withPlaced(
  shape: Shape,
  record: Values,
  path: PropertyPath | undefined,
  value: boolean | number,
): Values {
  if (!path || valueAt(record, path) === value) return record
  if (!isPlainObject(valueAt(record, path.slice(0, -1)))) return record
  let place: Shape | undefined = shape
  for (const key of path) place = place?.members.get(key)?.shape
  const forms = typeof value === 'number' ? [value, BigInt(value)] : [value]
  const form = forms.find((it) => place?.accepts(it))
  return form === undefined ? record : (withValueAt(record, path, form) as Values)
}

/** The values by which a record has these ids in a list. None where that does not take them. */
export function listingIds(list: Member | undefined, ids: readonly string[]): Values {
  if (!list) return {}
  const items = list.shape.element?.kind === 'number' ? ids.map(Number) : ids
  return list.accepts(items) ? { [list.key]: items } : {}
}
