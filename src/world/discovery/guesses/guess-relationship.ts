import { findRelationships, RELATIONSHIP_DATA, RELATIONSHIPS } from '../../../conventions/index.js'
import type { RecordPart } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { collectionAbove, type Endpoint } from '../paths/path-tree.js'
import type { Guess } from './guess.js'

const CHANGES: Record<string, RecordPart['change']> = {
  PUT: 'set',
  PATCH: 'set',
  POST: 'add',
  DELETE: 'remove',
}

/** A write to `/articles/:id/relationships/tags`, as JSON:API has it. */
export function guessRelationshipWrite(
  graph: ResourceGraph,
  { node, method }: Endpoint,
): Guess | undefined {
  // With a GET, the path has records of its own, and state files hold what was written to those.
  if (node.parent?.segment !== RELATIONSHIPS || node.withMethod('GET')) return undefined
  const collection = collectionAbove(node.parent)
  const resource = collection && graph.resourceAt(collection)
  const member = resource && findRelationships(resource.shape)
  const relationship = member?.shape.find(node.word)
  const data = relationship?.shape.members.get(RELATIONSHIP_DATA)
  const change = CHANGES[method]
  if (!collection || !member || !relationship || !data || !change) return undefined
  const isList = data.shape.kind === 'array'
  if (!isList && change === 'remove') return undefined
  const part = {
    member,
    relationship: [relationship.key, data.key],
    change: isList ? change : 'set',
  }
  return { node: collection, action: 'update', part, convention: 'a path to a relationship' }
}
