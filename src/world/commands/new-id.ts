import { hashText, placeBelow } from '../../fake/index.js'
import { type Values, valueAt } from '../../objects.js'
import type { Collection } from '../store/collection.js'
import { CountedIds } from '../store/generated/counted-ids.js'
import { isUsableId } from '../store/generated/ids.js'
import type { Row } from '../store/tables.js'
import { takenValue, WorldError } from '../store/world-error.js'
import { idInValue } from '../values/paths.js'

const NEW_RECORDS = hashText('new')

/** Where the last search for a free number ended, so that the next need not pass the taken ones. */
const nextRows = new WeakMap<ReadonlyMap<string, Row>, number>()

function isTaken(collection: Collection, id: string): boolean {
  return collection.rows.has(id) || collection.slotOf(id) !== undefined
}

function rowAfterGenerated({ generated, generatedCount }: Collection, ids: CountedIds): number {
  if (!generated.hasFixtures) return generatedCount
  let highest = -1
  for (let slot = 0; slot < generatedCount; slot++) {
    highest = Math.max(highest, ids.rowOf(generated.ids.idAt(slot) ?? '') ?? -1)
  }
  return highest + 1
}

function nextCountedId(collection: Collection, ids: CountedIds): string | undefined {
  const { rows, resource } = collection
  let row = nextRows.get(rows) ?? rowAfterGenerated(collection, ids)
  while (isTaken(collection, ids.at(row))) row++
  // All collections without writes share one empty map.
  if (rows.size > 0) nextRows.set(rows, row)
  return isUsableId(resource.id, ids.at(row)) ? ids.at(row) : undefined
}

function nextFakedId(collection: Collection): string | undefined {
  const { generated, rows } = collection
  const place = placeBelow(generated.series ^ NEW_RECORDS, rows.size)
  const row = generated.ids.size + rows.size + 1
  return generated.fakeIdAt({ place, row }, (id) => isTaken(collection, id))
}

/** Where every id is in use, a generated record makes room. One that somebody wrote never does. */
function replaceableId({ generated, rows }: Collection): string | undefined {
  for (let slot = 0; slot < generated.ids.size; slot++) {
    const id = generated.ids.idAt(slot) ?? ''
    const row = rows.get(id)
    if (row ? row.value === undefined : !generated.hasFixtures) return id
  }
  return undefined
}

export function newId(collection: Collection): string {
  const { sequence } = collection.generated
  const free =
    sequence instanceof CountedIds ? nextCountedId(collection, sequence) : nextFakedId(collection)
  const id = free ?? replaceableId(collection)
  if (id !== undefined) return id
  const message = `Every id that the schema of ${collection.resource.name} allows is in use. Delete a record, or reset the mock.`
  throw new WorldError('full', message)
}

/** The id among a client's values, if a listed record has it. */
export function listedIdIn(collection: Collection, values: Values): string | undefined {
  const identity = collection.resource.id
  const id = identity.property && idInValue(identity, values[identity.property.key])
  return id && collection.isListed(id) ? id : undefined
}

/**
 * The id that a client chose, where it may. Unless it is refused, a number that is taken gives way
 * to a new one, as it would in a database.
 *
 * @param refusesTaken Whether the id of a listed record is a conflict.
 */
export function chooseId(collection: Collection, values: Values, refusesTaken: boolean): string {
  const identity = collection.resource.id
  const { property } = identity
  const chosen = property && idInValue(identity, valueAt(values, [property.key]))
  // Generated clients send 0 for "not set".
  if (!chosen || chosen === '0' || !isUsableId(identity, chosen)) return newId(collection)
  if (refusesTaken && collection.isListed(chosen)) {
    throw takenValue(property.key, chosen)
  }
  return identity.isAssigned && collection.isListed(chosen) ? newId(collection) : chosen
}
