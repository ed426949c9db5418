import { plainResourceOf } from '../graph/plain-resource.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import { wholeAnswerOf } from '../records/find-plain-records.js'
import type { Guess } from './guess.js'

/** What an endpoint does, where it names a plain resource and an action. */
export function guessPlain(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const resource = plainResourceOf(graph, endpoint)
  if (!resource) return undefined
  const { node, hint } = endpoint
  return {
    node: node.isParameter ? graph.nodeOf(resource) : node,
    action: hint.action,
    resource,
    payload: wholeAnswerOf(endpoint),
    convention: 'plain records',
  }
}
