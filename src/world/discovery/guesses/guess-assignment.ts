import type { ResourceGraph } from '../graph/resource-graph.js'
import { collectionAbove, type Endpoint } from '../paths/path-tree.js'
import { assignedList, sendsKeys } from '../resources/find-shared-home.js'
import type { Guess } from './guess.js'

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
