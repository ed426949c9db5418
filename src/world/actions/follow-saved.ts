import type { Operation } from '../../contract/index.js'
import { isPlainObject, valueAt } from '../../objects.js'
import { createRecord } from '../commands/create.js'
import { updateRecord } from '../commands/update.js'
import { readRecordBody, valuesIn } from '../requests/body.js'
import type { WorldRequest } from '../requests/request.js'
import { type BoundRequest, bindRequest, idOf } from '../requests/target.js'
import type { Session } from '../store/collection.js'
import { isUsableId } from '../store/generated/ids.js'
import { textOf } from '../values/adapt.js'
import { carryOut } from './carry-out.js'

/** Writes the record that an answer shows. Gives whether there was one to write. */
function writeShownRecord(bound: BoundRequest, answer: unknown): boolean {
  const { binding, collection, subset } = bound
  const { resource, payload } = binding
  const shown = payload && valueAt(answer, payload.path)
  if (!isPlainObject(shown)) return false
  const body = readRecordBody(bound)
  const values = { ...valuesIn(body), ...subset?.memberValues(), ...shown }

  if (binding.action === 'create') {
    const id = resource.id.property && textOf(shown[resource.id.property.key])
    if (!id || !isUsableId(resource.id, id)) return false
    createRecord(collection, id, values, {
      under: subset?.isByReference ? undefined : subset?.name,
    })
    return true
  }
  const isUpdate = binding.action === 'update' || binding.action === 'replace'
  const id = isUpdate ? idOf(bound, binding.id, valuesIn(body)) : undefined
  if (id === undefined || !collection.has(id)) return false
  updateRecord(collection, id, values)
  return true
}

/**
 * Makes the records agree with a success that was saved for a request. Gives false, and changes
 * nothing, where writes or fixtures have put that answer out of date.
 */
export function followSaved(
  session: Session,
  operation: Operation,
  request: WorldRequest,
  answer: unknown,
): boolean {
  const binding = session.model.bindingOf(operation)
  if (!binding) return true
  const bound = bindRequest(session, binding, request)
  if (bound.collection.rows.size > 0 || bound.collection.generated.hasFixtures) return false
  const isRead = binding.action === 'list' || binding.action === 'read'
  if (!isRead && !writeShownRecord(bound, answer)) carryOut(session, operation, request)
  return true
}
