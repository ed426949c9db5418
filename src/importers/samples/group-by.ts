import { cached } from '../../caching.js'

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) cached(groups, keyOf(item), () => []).push(item)
  return groups as Map<Key, [Item, ...Item[]]>
}
