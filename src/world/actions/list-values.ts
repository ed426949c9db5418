import { ownValue } from '../../objects.js'
import { bodyHolding, type WorldAnswer } from '../answers/answer.js'
import type { ValuesBinding } from '../model/index.js'
import { WholeListing } from '../queries/listing.js'
import type { BoundRequest } from '../requests/target.js'

/** Each generated record has to be made, and later ones seldom have a value that these lack. */
const MAX_GENERATED = 200

/** For each text in one property, the number of records that have it. */
function countTexts({ collection, binding }: BoundRequest<ValuesBinding>): Map<string, number> {
  const most = collection.generated.hasFixtures ? Infinity : MAX_GENERATED
  const ids = new Set([...new WholeListing(collection).slice(0, most), ...collection.rows.keys()])
  const counts = new Map<string, number>()
  for (const id of [...ids].filter((it) => collection.isListed(it))) {
    const values = [ownValue(collection.stored(id), binding.property.key)].flat()
    for (const value of new Set(values)) {
      if (typeof value === 'string') counts.set(value, (counts.get(value) ?? 0) + 1)
    }
  }
  return counts
}

function entriesOf(counts: Map<string, number>, { counted }: ValuesBinding): unknown[] {
  if (!counted) return [...counts.keys()]
  const mostUsedFirst = [...counts].sort(([, a], [, b]) => b - a)
  return mostUsedFirst.map(([text, count]) => ({
    [counted.text.key]: text,
    [counted.count.key]: count,
  }))
}

/** Lists the texts that the records have in one property, once each. */
export function listValues(bound: BoundRequest<ValuesBinding>): WorldAnswer {
  const entries = entriesOf(countTexts(bound), bound.binding)
  return { value: bodyHolding(bound, bound.binding.list, entries) }
}
