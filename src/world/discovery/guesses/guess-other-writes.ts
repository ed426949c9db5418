import {
  findEffects,
  findEffectsOfPath,
  findRecord,
  type Parameter,
  recordKeyOf,
} from '../../../conventions/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import type { RecordPart, Resource } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { itemEndpointsOf } from '../paths/endpoints.js'
import { collectionAbove, type Endpoint, isPlural, type PathNode } from '../paths/path-tree.js'
import type { Guess } from './guess.js'

// Writes that are not where REST would have them.

const EDITS = ['PUT', 'PATCH', 'POST']

/** Whether a body is a record of the resource, bare or in an envelope. */
export function sendsRecord(endpoint: Endpoint, { shape }: Resource): boolean {
  const body = endpoint.signature.body()
  return (
    body?.kind === 'object' && (areAlike(body, shape) || recordKeyOf(body, shape) !== undefined)
  )
}

/** `PUT /projects` creates where no POST does, and where edits have a path of their own. */
export function createsByPut(graph: ResourceGraph, endpoint: Endpoint): boolean {
  const { node, method } = endpoint
  const resource = method === 'PUT' && !node.withMethod('POST') && graph.resourceAt(node)
  if (!resource || !sendsRecord(endpoint, resource)) return false
  const { property } = resource.id
  const canNameRecord =
    property !== undefined && endpoint.signature.body()?.members.has(property.key)
  const hasEditor = itemEndpointsOf(graph.nodeOf(resource)).some((it) => EDITS.includes(it.method))
  return !canNameRecord || hasEditor
}

/** `POST /projects/:id/tasks`, where tasks are listed and read elsewhere. */
export function createElsewhere(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method, signature } = endpoint
  if (method !== 'POST' && method !== 'PUT') return undefined
  const answersWithRecord = ({ shape, noun, id }: Resource): boolean => {
    const found = findRecord(signature.answer, { noun }, (it) => areAlike(it, shape))
    return !!id.property && !!found?.record.members.has(id.property.key)
  }
  // `PUT /tasks/:id/project` moves the task, and makes no project.
  if (method === 'PUT' && !isPlural(node)) return undefined
  const found = graph.search([node.noun], node, (it) => {
    const isInReach = it.parents.length === 0 && !it.isStatic
    return (
      isInReach &&
      (sendsRecord(endpoint, it) || (!!endpoint.signature.body() && answersWithRecord(it)))
    )
  })
  const resource = found && graph.homeOf(found)
  return resource && { node, resource, action: 'create', convention: 'a create under another path' }
}

function partOf(
  resource: Resource,
  { node, method }: Endpoint,
  body?: Shape,
): RecordPart | undefined {
  const member = resource.shape.find(node.word)
  if (!member || member === resource.id.property) return undefined
  if (member.shape.kind !== 'array') {
    const namesPartItself = body?.find(member.key) && !member.shape.members.has(member.key)
    return method === 'DELETE' || namesPartItself ? undefined : { member, change: 'set' }
  }
  if (method === 'DELETE') return { member, change: 'remove' }
  return { member, change: method === 'PUT' && body?.kind === 'array' ? 'set' : 'add' }
}

/** Whether most of a body is properties of the record: `{ status, reason }`. */
export function sendsProperties(body: Shape | undefined, { shape }: Resource): boolean {
  const keys = [...(body?.members.keys() ?? [])]
  return keys.length > 0 && keys.filter((key) => shape.find(key)).length * 2 >= keys.length
}

/** Whether a call without a body has new values in its query: `PUT /orders/:id/status?status=paid`. */
export function queryHasValues(endpoint: Endpoint, { shape, id }: Resource): boolean {
  const isValue = ({ name }: Parameter): boolean =>
    shape.members.has(name) && name !== id.property?.key
  return !endpoint.signature.body() && endpoint.signature.parameters.some(isValue)
}

/** `PATCH /shows/:id/metadata`, `PUT /albums/:id/assets`, or a verb that answers with nothing. */
export function writeBelowRecord(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method } = endpoint
  const collection = method === 'GET' ? undefined : collectionAbove(node)
  const resource = collection && graph.resourceAt(collection)
  if (!collection || !resource || resource.isSingleton) return undefined
  const guess = { node: collection, action: 'update' } as const

  const body = endpoint.signature.body()
  const part = body && partOf(resource, endpoint, body)
  if (part) return { ...guess, part, convention: 'a path to a part of a record' }
  if (method === 'DELETE') {
    // `DELETE /issues/:id/lock` takes back what `PUT` does there.
    const effects = findEffects(`un${node.word}`, resource.shape)
    const convention = 'a DELETE that takes a verb back'
    return effects.length > 0 ? { ...guess, effects, verb: node.word, convention } : undefined
  }

  const verb = node.word
  const effects = findEffectsOfPath(verb, resource.shape)
  if (effects.length > 0) return { ...guess, effects, verb, convention: 'a verb after the id' }
  // A POST to a plural makes something else, even if that has a `title` too.
  const isAboutRecord = !isPlural(node) && !node.withMethod('GET')
  const isEdit = method !== 'POST' || resource.shape.find(node.word) !== undefined
  const sendsValues = sendsProperties(body, resource) || queryHasValues(endpoint, resource)
  if (!isAboutRecord || !isEdit || !sendsValues) return undefined
  return { ...guess, verb, convention: 'a path to a part of a record' }
}

/** The part of the record above that a singleton such as `/shows/:id/metadata` stands for. */
export function partShownAt(graph: ResourceGraph, node: PathNode): Guess['mirror'] {
  const collection = collectionAbove(node)
  const resource = collection && graph.resourceAt(collection)
  const member = resource?.shape.find(node.word)
  return resource && member?.shape.kind === 'object' ? { resource, member } : undefined
}
