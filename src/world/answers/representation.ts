import {
  asksForOneRecord,
  asksForRecords,
  isUndeclared,
  signatureOf,
} from '../../conventions/index.js'
import { showRecord } from '../queries/show.js'
import type { BoundRequest } from '../requests/target.js'
import type { WorldAnswer } from './answer.js'

const OK = 200
const NO_CONTENT = 204

/** The written records, where the contract declares no body and the request asks for one. */
export function representationOf(
  bound: BoundRequest,
  ids: readonly string[],
): WorldAnswer | undefined {
  const { binding, request, collection } = bound
  const { view, itemPath } = binding.resource
  const { answer, successStatus } = signatureOf(binding.operation)
  if (!asksForRecords(request.header('prefer')) || !isUndeclared(answer)) return undefined
  const records = ids.map((id) => showRecord(collection, id, view))
  // Records that have no path of their own are only ever seen as rows of a list.
  const isOne = records.length === 1 && (!!itemPath || asksForOneRecord(request.header('accept')))
  return {
    value: isOne ? records[0] : records,
    status: successStatus === NO_CONTENT ? OK : undefined,
  }
}
