import { inEnvelope, type WorldAnswer } from '../answers/answer.js'
import { removeRecord } from '../commands/remove.js'
import type { DeleteBinding } from '../model/index.js'
import { showVersion } from '../queries/show.js'
import { readRecordBody, valuesIn } from '../requests/body.js'
import { type BoundRequest, demandRecord, idOf } from '../requests/target.js'

export function remove(bound: BoundRequest<DeleteBinding>): WorldAnswer | undefined {
  const { binding, collection } = bound
  const { payload, deletedFlag } = binding
  const body = readRecordBody(bound)
  const id = idOf(bound, binding.id, valuesIn(body))
  if (id === undefined) return undefined
  if (binding.isRepeatable && !collection.has(id)) return { value: undefined }
  demandRecord(bound, id)

  const record = removeRecord(collection, id)
  if (!payload) return { value: undefined }
  const last = deletedFlag ? { ...record, [deletedFlag.key]: true } : record
  return { value: inEnvelope(bound, payload, showVersion(collection, id, last, payload.view)) }
}
