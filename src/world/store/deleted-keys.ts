import type { Values } from '../../objects.js'
import { textOf } from '../values/adapt.js'
import type { Collection } from './collection.js'
import { sectionOf } from './sections.js'

// A deleted row has no values left, so the keys by which paths looked it up are kept beside it.

const sectionFor = ({ resource }: Collection): string => sectionOf('deleted keys', resource.name)

const entryFor = ({ parentIds }: Collection, key: string, value: unknown): string =>
  JSON.stringify([...parentIds, key, textOf(value)])

export function rememberKeys(collection: Collection, deleted: Values): void {
  for (const { key } of collection.resource.lookupKeys) {
    const entry = entryFor(collection, key, deleted[key])
    collection.session.writes.putEntry(sectionFor(collection), entry, {})
  }
}

/** Whether a record had this value, and has since been deleted or given another. */
export function isFormerKey(collection: Collection, key: string, value: unknown): boolean {
  const entries = collection.session.writes.sections.get(sectionFor(collection))
  if (entries?.has(entryFor(collection, key, value))) return true
  const generatedId = collection.generated.idWith(key, textOf(value))
  return generatedId !== undefined && collection.rows.has(generatedId)
}
