import type { Values } from '../../objects.js'
import { currentRecord } from '../queries/show.js'
import type { Collection } from '../store/collection.js'

/** Gives the record as it last was. */
export function removeRecord(collection: Collection, id: string): Values {
  const record = currentRecord(collection, id)
  const { value: _, ...rowWithoutValue } = collection.rows.get(id) ?? {}
  collection.write('deleted', id, rowWithoutValue, record)
  return record
}
