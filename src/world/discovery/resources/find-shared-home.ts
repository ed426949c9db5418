import { areAlike, type Member } from '../../../schema/index.js'
import type { Resource } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { collectionAbove, type Endpoint, type PathNode } from '../paths/path-tree.js'

// Records that are listed beneath one path, and that have their own address beneath another.

/** Whether a body lists ids or names: `[1, 2]` or `{ labels: [1, 2] }`. */
export function sendsKeys(endpoint: Endpoint | undefined): boolean {
  const body = endpoint?.signature.body()
  const list = body?.members.size === 1 ? body.find(endpoint?.node.word ?? '')?.shape : body
  return list?.element !== undefined && list.element.kind !== 'object'
}

/** An issue's `labels`, where a POST to `/issues/:id/labels` picks among labels that exist. */
export function assignedList(graph: ResourceGraph, node: PathNode): Member | undefined {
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
