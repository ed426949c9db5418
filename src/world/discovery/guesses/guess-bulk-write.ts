import {
  argumentAt,
  type Batch,
  findBatch,
  findBulkAction,
  findSentRecords,
  namesSeveralIds,
} from '../../../conventions/index.js'
import { isCollection, type Resource } from '../../model/index.js'
import { findIdArguments } from '../graph/find-id-arguments.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint, PathNode } from '../paths/path-tree.js'
import type { Guess } from './guess.js'

const CONVENTION = 'a write to a list of records'

/** As in `/pets/delete/batch`. */
const MOST_SEGMENTS_AFTER = 2

/** Whether an update says which records it means, and has something that they could keep. */
function carriesChanges({ signature }: Endpoint, batch: Batch, { shape, id }: Resource): boolean {
  const body = signature.body('json')
  const [key] = batch.in === 'body' ? batch.path : [batch.name]
  const item = (key === undefined ? body : body?.members.get(key)?.shape)?.element
  if (item?.kind === 'object') return !!id.property && item.members.has(id.property.key)
  const keys = [...(body?.members.keys() ?? [])]
  return batch.valuesKey !== undefined || keys.some((it) => shape.members.has(it))
}

function guessWrite(
  endpoint: Endpoint,
  node: PathNode,
  resource: Resource,
  action: Guess['action'],
): Guess | undefined {
  const guess = { node, resource, action, convention: CONVENTION }
  const batch = findBatch(endpoint.signature, resource)
  if (!batch) return undefined
  if (action === 'create') {
    const sendsRecords = findSentRecords(endpoint.signature, resource.shape)?.name === batch.name
    // `POST /pets/bulk` with a list of ids changes those pets.
    return sendsRecords ? guess : guessWrite(endpoint, node, resource, 'updateMany')
  }
  const hasIds = resource.id.property !== undefined || resource.itemPath !== undefined
  const isPossible = action === 'deleteMany' || carriesChanges(endpoint, batch, resource)
  return hasIds && isPossible ? { ...guess, batch } : undefined
}

/** `DELETE /pets/:ids`. */
function byIdsInPath({ node, method, parameters }: Endpoint): Guess | undefined {
  const name = parameters.at(-1) ?? ''
  const collection = method === 'DELETE' && node.isParameter ? node.parent : undefined
  if (!collection || !namesSeveralIds(name, collection.noun)) return undefined
  const batch = argumentAt('path', name)
  return { node: collection, action: 'deleteMany', batch, convention: CONVENTION }
}

/** `DELETE /pets` with `{ ids }`, `POST /pets/bulk`, `POST /pets/delete/batch`. */
function byPath(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { lineage } = endpoint.node
  for (let after = 0; after <= MOST_SEGMENTS_AFTER; after++) {
    const node = lineage.at(-1 - after)
    const segments = lineage.slice(lineage.length - after).map(({ segment }) => segment)
    const action = findBulkAction(endpoint.method, segments)
    if (!node || !action) return undefined
    // A POST to the collection itself is a create anyway.
    if (action === 'create' && after === 0) continue
    const resource = graph.resourceAt(node)
    if (!resource || !isCollection(resource)) continue
    // At `/playlists/:id/tracks` the ids leave a playlist, and their tracks stay.
    const isHome = graph.nodeOf(resource) === node
    const guess = isHome ? guessWrite(endpoint, node, resource, action) : undefined
    if (guess) return guess
  }
  return undefined
}

/** `PUT /episodes/monitor` with `{ episodeIds, monitored }`, whatever the last word is. */
function byIdsInBody(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method, signature } = endpoint
  const { parent } = node
  const isEdit = method === 'PUT' || method === 'PATCH'
  if (!isEdit || !parent?.hasItemPath || node.item || node.withMethod('GET')) return undefined
  const members = [...(signature.body('json')?.members.values() ?? [])]
  if (node.isParameter || !members.some(({ key }) => namesSeveralIds(key, parent.noun))) {
    return undefined
  }
  const resource = graph.resourceAt(parent)
  const isHome = resource && isCollection(resource) && graph.nodeOf(resource) === parent
  return isHome ? guessWrite(endpoint, parent, resource, 'updateMany') : undefined
}

/** `DeletePets`, `/Pet/DeleteMany`. */
function byName(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const call = graph.named.callOf(endpoint)
  const action = call?.intent.action
  if (!call || call.idParameter || (action !== 'delete' && action !== 'update')) return undefined
  const { node } = call.group
  const resource = graph.resourceAt(node)
  if (!resource || !isCollection(resource)) return undefined
  const takesOneId = findIdArguments(call, resource)?.from === 'arguments'
  return takesOneId ? undefined : guessWrite(endpoint, node, resource, `${action}Many`)
}

/** A write whose request lists its records. */
export function guessBulkWrite(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  if (endpoint.method === 'GET' || endpoint.hint.action) return undefined
  const named = byName(graph, endpoint)
  if (named || endpoint.signature.operation.service) return named
  return byIdsInPath(endpoint) ?? byPath(graph, endpoint) ?? byIdsInBody(graph, endpoint)
}
