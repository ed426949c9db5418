import { flatCase, nounOf } from '../../../names/index.js'
import { areAlike, type Member } from '../../../schema/index.js'
import { isCollection, type NestedList, type Resource } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'

/** The collection beneath a record's path that one of its lists shows, if it shows one. */
export function findNestedList(
  graph: ResourceGraph,
  member: Member,
  owner: Resource,
): NestedList | undefined {
  const { element } = member.shape
  if (element?.kind !== 'object' || member.isWriteOnly) return undefined
  const noun = flatCase(nounOf(member.key))
  const below = [...(graph.nodeOf(owner).item?.children.values() ?? [])]
  const node = below.find((it) => !it.isParameter && flatCase(it.noun) === noun)
  const target = node && graph.resourceAt(node)
  if (!target || !isCollection(target)) return undefined
  const isDirectlyBelow = graph.nodeOf(target) === node
  // The store keeps such a list empty, and fills it at each read.
  if (!isDirectlyBelow || !areAlike(element, target.shape) || !member.accepts([])) return undefined
  return { member, target, embedded: graph.views.ofRecord(target, element) }
}
