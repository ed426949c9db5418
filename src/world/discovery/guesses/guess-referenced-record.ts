import { argumentAt, findRecord } from '../../../conventions/index.js'
import { flatCase } from '../../../names/index.js'
import { areAlike } from '../../../schema/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { collectionAbove, type Endpoint } from '../paths/path-tree.js'
import type { Guess } from './guess.js'

/** `GET /pets/:id/owner`, where a pet names its owner. A path that is written to keeps its own. */
export function guessReferencedRecord(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method, parameters, signature } = endpoint
  const above = method === 'GET' && node.endpoints.length === 1 && collectionAbove(node)
  const holder = above ? graph.resourceAt(above) : undefined
  if (!holder || holder.parents.length !== parameters.length - 1) return undefined

  const reference = holder.view.references.find(
    ({ role, isList }) => !isList && flatCase(role) === flatCase(node.noun),
  )
  if (!reference) return undefined
  const { target } = reference
  const payload = findRecord(signature.answer, { noun: node.noun }, (shape) =>
    areAlike(shape, target.shape),
  )
  if (!payload) return undefined

  const path = parameters.map((name) => argumentAt('path', name))
  return {
    node,
    resource: target,
    action: 'read',
    payload,
    id: { from: 'reference', holder, reference, path },
    convention: 'a path along a reference',
  }
}
