import type { Values } from '../../objects.js'
import type { SortKey } from '../model/index.js'
import { type Comparable, comparableAt } from './compare.js'

/** Numbers come before texts. */
function ascending(a: Comparable, b: Comparable): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1
  return a < b ? -1 : Number(a > b)
}

/** What has no value comes last, in either direction. */
function compare(a: Comparable | undefined, b: Comparable | undefined, key: SortKey): number {
  if (a === b) return 0
  if (a === undefined) return 1
  if (b === undefined) return -1
  return key.isDescending ? ascending(b, a) : ascending(a, b)
}

/** Sorts ids by their records. Ties keep their order. */
export function sortIds(
  ids: string[],
  allKeys: readonly SortKey[],
  recordOf: (id: string) => Values,
): string[] {
  const keys = allKeys.filter(({ field }) => field)
  if (keys.length === 0) return allKeys[0]?.isDescending ? ids.toReversed() : ids
  const rows = ids.map((id) => {
    const record = recordOf(id)
    return { id, values: keys.map(({ field }) => field && comparableAt(record, field)) }
  })
  rows.sort((a, b) => {
    // A plain loop, since an iterator would be made anew for each comparison.
    for (let index = 0; index < keys.length; index++) {
      const order = compare(a.values[index], b.values[index], keys[index] as SortKey)
      if (order !== 0) return order
    }
    return 0
  })
  return rows.map(({ id }) => id)
}
