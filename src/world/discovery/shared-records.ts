import { areAlike, type Member } from '../../schema/index.js'
import type { Resource } from '../model/index.js'
import type { Guess } from './guess-action.js'
import { bodyOf } from './guess-other-writes.js'
import { collectionAbove, type Endpoint, type PathNode } from './path-tree.js'
import type { ResourceGraph } from './resource-graph.js'

// Records that are listed beneath one path, and that have their own address beneath another.

/** Whether a body lists ids or names: `[1, 2]` or `{ labels: [1, 2] }`. */
function sendsKeys(endpoint: Endpoint | undefined): boolean {
  const body = endpoint && bodyOf(endpoint)
  const list = body?.members.size === 1 ? body.find(endpoint?.node.word ?? '')?.shape : body
  return list?.element !== undefined && list.element.kind !== 'object'
}

/** An issue's `labels`, where a POST to `/issues/:id/labels` picks among labels that exist. */
function assignedList(graph: ResourceGraph, node: PathNode): Member | undefined {
  const above = collectionAbove(node)
  if (!above || !sendsKeys(node.withMethod('POST', 'PUT'))) return undefined
  const member = graph.ownResourceAt(above)?.shape.find(node.word)
  return member?.shape.element?.kind === 'object' ? member : undefined
}

/**
 * `/issues/comments/:id` for `/issues/:number/comments`, and `/labels/:id` for
 * `/issues/:number/labels`.
 */
export function findSharedHome(
  graph: ResourceGraph,
  own: Resource,
  node: PathNode,
): Resource | undefined {
  const above = collectionAbove(node)
  if (!above || own.itemPath) return undefined
  const homeAt = (twin: PathNode): Resource | undefined => {
    const home = twin.item?.withMethod('GET') && graph.ownResourceAt(twin)
    const key = own.id.property?.key
    const isSame = home && key && home.id.property?.key === key && areAlike(home.shape, own.shape)
    return isSame ? graph.resourceAt(twin) : undefined
  }
  const beside = above.children.get(node.segment)
  if (beside && !beside.withMethod('POST') && node.withMethod('POST')) return homeAt(beside)
  const higher = above.parent?.children.get(node.segment)
  return higher && assignedList(graph, node) ? homeAt(higher) : undefined
}

const CHANGES = { POST: 'add', PUT: 'set' } as const

/** `POST /issues/:id/labels` with the ids of labels, which makes no label. */
export function guessAssignment(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method } = endpoint
  const above = collectionAbove(node)
  const isWrite = method === 'POST' || method === 'PUT'
  if (!isWrite || !above?.parent?.children.has(node.segment) || !node.withMethod('GET')) {
    return undefined
  }
  const member = sendsKeys(endpoint) ? assignedList(graph, node) : undefined
  const listed = member && graph.resourceAt(node)
  const references = listed ? graph.resourceAt(above)?.view.references : undefined
  const reference = references?.find((it) => it.member === member && it.target === listed)
  if (!member || !reference || reference.inverse) return undefined
  const part = { member, change: CHANGES[method] }
  return { node: above, action: 'update', part, convention: 'a path to a part of a record' }
}
