import { findCallerIntent, findRecord, inputsOf } from '../../../conventions/index.js'
import { areAlike } from '../../../schema/index.js'
import type { Resource } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import type { Guess } from './guess.js'
import { sendsProperties, sendsRecord } from './guess-other-writes.js'

function fitsSchemas(endpoint: Endpoint, action: Guess['action'], users: Resource): boolean {
  const { signature } = endpoint
  const inputs = inputsOf(signature)
  // A call that names a user is not about the caller.
  if (inputs.some(({ name }) => name === users.id.property?.key)) return false
  if (action === 'update')
    return sendsProperties(endpoint.signature.body(), users) || sendsRecord(endpoint, users)
  if (action === 'delete') return true
  const shown = findRecord(signature.answer, { noun: 'user' }, (it) => areAlike(it, users.shape))
  return inputs.length === 0 && shown !== undefined
}

/** `PATCH /members/me`, `PUT /user/profile` or `POST /auth/verify-token`, beside a `/me` elsewhere. */
export function guessCallerPath(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method } = endpoint
  if (node.parameterCount > 0) return undefined
  const segments = node.lineage.slice(1).map(({ segment }) => segment)
  const action = findCallerIntent(method, segments, () => graph.users()?.shape)
  // A path that can be read has a record of its own, which its writes change.
  if (!action || (method !== 'GET' && node.withMethod('GET'))) return undefined
  const resource = graph.users()
  if (!resource || !fitsSchemas(endpoint, action, resource)) return undefined
  return {
    node,
    resource,
    action,
    isFixedRecord: true,
    convention: "a path to the caller's own record",
  }
}
