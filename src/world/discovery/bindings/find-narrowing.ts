import {
  argumentAt,
  argumentOf,
  asksForAssigned,
  asksForOwn,
  isAssigneeRole,
  isListOf,
  isVagueParameter,
  type Parameter,
  type Signature,
} from '../../../conventions/index.js'
import type { Member } from '../../../schema/index.js'
import {
  type Narrowing,
  type Reference,
  type Resource,
  referencesInParts,
} from '../../model/index.js'
import { isAboutCaller } from '../accounts/find-accounts.js'
import { owningReference, referenceToParent } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Guess } from '../guesses/guess.js'
import { collectionAbove, type Endpoint, type PathNode } from '../paths/path-tree.js'

/** `/comments?postId=1` is `/posts/1/comments` in other words, where the parameter is required. */
function narrowingInParameters(
  { parameters }: Signature,
  resource: Resource,
): Narrowing | undefined {
  for (const { in: location, name, isRequired, shape } of parameters) {
    if (!isRequired || shape.isComposite) continue
    const member = resource.shape.find(name)
    const reference = member && resource.view.references.find((it) => it.member === member)
    if (reference && reference.by === reference.target.id.property) {
      return { arguments: [argumentAt(location, name)], reference }
    }
  }
  return undefined
}

/** `/me/orders` is `/users/:id/orders` for the caller's id, and so is `/orders?mine=true`. */
function narrowingByCaller(
  graph: ResourceGraph,
  endpoint: Endpoint,
  resource: Resource,
): Narrowing | undefined {
  const isAlways = isAboutCaller(graph, endpoint) || asksForAssigned(endpoint.node.word)
  const asksAboutCaller = ({ plainName, shape }: Parameter): boolean =>
    (asksForOwn(plainName) || asksForAssigned(plainName)) &&
    shape.kind === 'boolean' &&
    !resource.shape.find(plainName)
  const asking = isAlways ? undefined : endpoint.signature.parameters.find(asksAboutCaller)
  const users = isAlways || asking ? graph.users() : undefined
  if (!users || users === resource) return undefined

  const isAssigned = asksForAssigned(asking?.plainName ?? endpoint.node.word)
  const reference = isAssigned
    ? resource.view.references.find(({ role, target }) => target === users && isAssigneeRole(role))
    : owningReference(resource, users)
  const maker = reference || isAssigned ? undefined : resource.makers[0]
  if (!reference && !maker) return undefined
  const onlyIf = asking && argumentOf(asking)
  return { arguments: [], reference, maker, isByCaller: true, onlyIf }
}

function propertyNamedBy(parameter: string, resource: Resource): Member | undefined {
  const member = isVagueParameter(parameter) ? undefined : resource.shape.find(parameter)
  return member === resource.id.property ? undefined : member
}

/** The playlists, for `/playlists/:id/tracks`. */
function onlyParentOf(graph: ResourceGraph, node: PathNode): Resource | undefined {
  const above = node.parameterCount === 1 && collectionAbove(node)
  return above ? graph.resourceAt(above) : undefined
}

/** A playlist's `trackIds`, for `/playlists/:id/tracks`. */
function listInParent(
  graph: ResourceGraph,
  resource: Resource,
  node: PathNode,
): Reference | undefined {
  const above = node.parameterCount === resource.parents.length + 1 && collectionAbove(node)
  const parent = above ? graph.resourceAt(above) : undefined
  return parent?.view.references.find(
    ({ target, member }) => target === resource && isListOf(node.noun, member),
  )
}

/** `/products/:id/orders` lists the orders that have a line with that product. */
function partsNamingParent(
  graph: ResourceGraph,
  resource: Resource,
  node: PathNode,
): Narrowing['inParts'] {
  const parent = onlyParentOf(graph, node)
  // `/users/:id/starred` is not about the `userId` in some part of a repository.
  if (!parent || parent === resource || node.noun !== resource.noun) return undefined
  const found = referencesInParts(resource, parent)
  return found.length > 0 ? found : undefined
}

/** The arguments, beyond the resource's own parents, that pick a part of its collection. */
export function findNarrowing(
  graph: ResourceGraph,
  endpoint: Endpoint,
  resource: Resource,
  { node, action, id }: Guess,
): Narrowing | undefined {
  if (id?.from === 'reference') return undefined
  const { parameters, signature } = endpoint
  const names = parameters.slice(resource.parents.length, node.parameterCount)
  const last = names.at(-1)
  if (last === undefined) {
    if (action !== 'list') return undefined
    const byCaller = narrowingByCaller(graph, endpoint, resource)
    if (byCaller && !byCaller.onlyIf) return byCaller
    return narrowingInParameters(signature, resource) ?? byCaller
  }
  const reference = referenceToParent(graph, resource, node, last)
  const withProperties = names.map((name) => ({
    ...argumentAt('path', name),
    member: reference ? undefined : propertyNamedBy(name, resource),
  }))
  const namedIn = reference ? undefined : listInParent(graph, resource, node)
  const inParts = reference || namedIn ? undefined : partsNamingParent(graph, resource, node)
  return { arguments: withProperties, reference, namedIn, inParts }
}
