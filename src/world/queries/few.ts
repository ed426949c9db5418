import { integerAt, placeBelow, placeOf } from '../../fake/index.js'
import type { Collection } from '../store/collection.js'

/** How many records each parent has, where nothing relates the two. */
const FEW = { min: 3, max: 8 }

/** What a subset is called. State files hold this, for the records that were created in it. */
export function subsetName(subject: string, pathValues: readonly string[]): string {
  return `${subject}/${pathValues.join('/')}`
}

function generatedFew({ generated, generatedCount }: Collection, name: string): string[] {
  const place = placeOf(generated.series, name)
  const start = integerAt(place, 0, generatedCount)
  const length = Math.min(generatedCount, integerAt(placeBelow(place, 1), FEW.min, FEW.max))
  const slots = Array.from({ length }, (_, index) => (start + index) % generatedCount)
  return slots.flatMap((slot) => generated.ids.idAt(slot) ?? [])
}

/** The listed records that were created in a subset. */
export function createdIn(collection: Collection, name: string): string[] {
  const created = collection.findWritten({ name: 'under', keysOf: (row) => [row.under] }, name)
  return created.filter((id) => collection.isListed(id))
}

/**
 * With no reference either way, as between playlists and tracks, each parent has a few records and
 * those that were created beneath it. They are in no order.
 *
 * @param isNew Whether a client made the parent, which then starts with none.
 */
export function fewIn(collection: Collection, name: string, isNew: boolean): string[] {
  const generated = isNew ? [] : generatedFew(collection, name)
  const listed = generated.filter((id) => collection.isListed(id))
  return [...new Set([...listed, ...createdIn(collection, name)])]
}
