import type { Batch } from '../../conventions/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import { createRecord } from '../commands/create.js'
import { newId } from '../commands/new-id.js'
import { removeRecord } from '../commands/remove.js'
import { turnSentSwitches, withStoredFlags } from '../commands/switches.js'
import { updateRecord } from '../commands/update.js'
import type { WriteManyBinding } from '../model/index.js'
import {
  type Body,
  itemsOf,
  partOf,
  readBody,
  sentValuesIn,
  writableValues,
} from '../requests/body.js'
import { withNamedObjects } from '../requests/named-objects.js'
import { parsedValueOf } from '../requests/request.js'
import type { BoundRequest } from '../requests/target.js'
import type { Collection } from '../store/collection.js'
import { idInValue } from '../values/paths.js'

type ManyRequest = BoundRequest<WriteManyBinding>

/** One record of a batch. It has no id where the client has just added it. */
export interface BatchEntry {
  id: string | undefined
  values: Values
}

/** The values that a body names, and that a client may set. */
export function sentWritableValues(collection: Collection, body: Body): Values {
  const { shape } = collection.resource
  return withNamedObjects(collection, writableValues(sentValuesIn(body), body, shape))
}

/** The records that a request lists. Nothing where it sends no such list. */
export function readBatch(bound: ManyRequest, batch: Batch): BatchEntry[] | undefined {
  const { binding, request, collection } = bound
  const given = parsedValueOf(request, batch)
  if (given === undefined || given === null) return undefined
  const identity = binding.resource.id
  const body = readBody(binding.operation, request)
  const items = typeof given === 'string' ? given.split(',') : [given].flat()
  if (items.some(isPlainObject)) {
    const bodies = itemsOf(batch.path.reduce(partOf, body))
    return items.filter(isPlainObject).map((item, index) => ({
      id: idInValue(identity, item[identity.property?.key ?? '']),
      values: sentWritableValues(collection, bodies[index] as Body),
    }))
  }
  const values = sentWritableValues(
    collection,
    batch.valuesKey ? partOf(body, batch.valuesKey) : body,
  )
  return items.flatMap((item) => idInValue(identity, item) || []).map((id) => ({ id, values }))
}

/** Changes the entry's record, or makes one for it. Gives its id. */
export function saveEntry(collection: Collection, { id, values }: BatchEntry): string {
  const { resource } = collection
  const isNamedInValues = Object.hasOwn(values, resource.id.property?.key ?? '')
  // Where users pick the ids, one that is not listed yet is a new record's.
  if (
    id === undefined ||
    (isNamedInValues && !resource.id.isAssigned && !collection.isListed(id))
  ) {
    const created = id ?? newId(collection)
    createRecord(collection, created, withStoredFlags(resource, values))
    return created
  }
  collection.demand(id)
  turnSentSwitches(collection, id, values)
  updateRecord(collection, id, withStoredFlags(resource, values, collection.stored(id)))
  return id
}

/** Writes all entries or none, and gives their ids. */
export function saveAll(collection: Collection, entries: readonly BatchEntry[]): string[] {
  return collection.session.writes.allOrNothing(() =>
    entries.map((it) => saveEntry(collection, it)),
  )
}

export function removeAll(collection: Collection, ids: readonly string[]): void {
  collection.session.writes.allOrNothing(() => {
    // One of them may already have gone with another.
    for (const id of ids) if (collection.has(id)) removeRecord(collection, id)
  })
}
