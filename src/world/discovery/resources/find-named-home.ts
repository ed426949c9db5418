import { nounsFor, nounsOfModel, USER_NOUNS } from '../../../conventions/index.js'
import { areAlike } from '../../../schema/index.js'
import { isCollection, type Resource } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { CallGroup } from '../paths/named-calls.js'

/** `/products` for `/products/edit/:id`. */
function resourceAbove(graph: ResourceGraph, { calls }: CallGroup): Resource | undefined {
  const above = calls.find(({ verbNode, intent }) => verbNode && intent.isObjectImplied)?.verbNode
  const resource = above?.parent && graph.resourceAt(above.parent)
  return resource && isCollection(resource) ? resource : undefined
}

/** The users, for `GetMyInfo` and `GetCurrentUser`. */
function usersFor(graph: ResourceGraph, own: Resource): Resource | undefined {
  if (!nounsFor(own.noun).includes('user')) return undefined
  const nouns = [...nounsOfModel(own.shape), ...USER_NOUNS]
  const isLike = (it: Resource): boolean => !it.parents.length && areAlike(own.shape, it.shape)
  return graph.search(nouns, undefined, isLike)
}

/** The resource that the calls of a group are about. Paths have the first claim to it. */
export function findNamedHome(graph: ResourceGraph, group: CallGroup): Resource | undefined {
  const { node, noun } = group
  const own = graph.ownResourceAt(node)
  if (own?.isSingleton) return usersFor(graph, own) ?? own
  const fits = (other: Resource): boolean =>
    other !== own &&
    other.parents.length <= node.parameterCount &&
    (!own || areAlike(own.shape, other.shape))

  const above = resourceAbove(graph, group)
  if (above && fits(above)) return above
  // `SubscribeEvents` gives messages, if its schema says so and it has no records to write.
  const nouns = own?.isStatic ? [noun, ...nounsOfModel(own.shape)] : [noun]
  const twin = graph.search(nouns, node, (other) => {
    const mayLead = !graph.nodeOf(other).isStandIn || !own || (own.isStatic && !other.isStatic)
    return mayLead && fits(other)
  })
  return twin ? graph.homeOf(twin) : own
}
