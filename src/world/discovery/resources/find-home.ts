import {
  findWrappedRecord,
  formsOfNoun,
  isOwnerParameter,
  isSearchWord,
  mayBeOwner,
  namesFilter,
  nounsFor,
  nounsOfModel,
  USER_NOUNS,
} from '../../../conventions/index.js'
import { nounOf } from '../../../names/index.js'
import { areAlike } from '../../../schema/index.js'
import type { Resource } from '../../model/index.js'
import { referenceToParent } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { hasItemEndpoints, hintedName } from '../paths/endpoints.js'
import { byLikeliestHome, wordOf } from '../paths/node-index.js'
import { collectionAbove, type PathNode } from '../paths/path-tree.js'
import { findNamedHome } from './find-named-home.js'
import { findSharedHome } from './find-shared-home.js'
import { formerIdOf } from './former-homes.js'

// Several paths often show the same records. One of them is their home, and gives them its name.

/** Whether the records at one path could be those of another resource. */
function showsRecordsOf({ shape }: Pick<Resource, 'shape'>, other: Resource): boolean {
  const { property } = other.id
  return !!property && shape.members.has(property.key) && areAlike(shape, other.shape)
}

/** Of the paths that the user gave one name, the one that shows single records, else any list. */
function homeOfName(graph: ResourceGraph, name: string): Resource | undefined {
  const collections = graph.nodes
    .withNoun(nounOf(name))
    .filter((node) => wordOf(node) === name)
    .flatMap((node) => graph.ownResourceAt(node) ?? [])
    .filter(({ isSingleton }) => !isSingleton)
  return collections.find((it) => !graph.originOf(it).fullest.list) ?? collections[0]
}

/** `/users` for `/me`. */
function homeOfCaller(graph: ResourceGraph, own: Resource, node: PathNode): Resource | undefined {
  const isAboutUser = nounsFor(node.noun).includes('user')
  if (node.parameterCount > 0 || !isAboutUser) return undefined
  const nouns = [...nounsOfModel(own.shape), node.parent?.noun ?? '', ...USER_NOUNS, 'account']
  return graph.search(nouns, node, (it) => it.parents.length === 0 && showsRecordsOf(own, it))
}

function isPartOf(part: Resource, whole: Resource): boolean {
  return [...part.shape.members.keys()].every((key) => whole.shape.members.has(key))
}

/**
 * `/stages/all` and `/policies/all` end alike, but in a word that names no kind of record. Their
 * models tell them apart, unless one only adds to the other.
 */
function haveUnrelatedModels(own: Resource, other: Resource): boolean {
  const shapes = [own.shape, other.shape]
  const areTwoModels = shapes.every(({ model }) => model) && own.shape.model !== other.shape.model
  if (!areTwoModels || isPartOf(own, other) || isPartOf(other, own)) return false
  return shapes.some((shape) => !nounsOfModel(shape).includes(own.noun))
}

/** Two models that version 0.1 kept apart stay so. Fixtures go by their names, and fit only one. */
function mayMerge(graph: ResourceGraph, own: Resource, other: Resource): boolean {
  if (formerIdOf(graph, other)) return !haveUnrelatedModels(own, other)
  return own.shape.model === other.shape.model && isPartOf(own, other)
}

/** `/pets/:id` for `/owners/:ownerId/pets/:id`, where a pet names its owner. */
function flatHome(graph: ResourceGraph, own: Resource, node: PathNode): Resource | undefined {
  const parent = own.parents.at(-1)
  const isFlatTwin = (other: Resource): boolean =>
    other.parents.length === 0 &&
    hasItemEndpoints(graph.nodeOf(other)) &&
    other.id.property?.key === own.id.property?.key &&
    showsRecordsOf(own, other) &&
    (parent !== undefined || mayMerge(graph, own, other))
  const flat = graph.search([own.noun], undefined, isFlatTwin)
  if (!flat || !parent) return flat
  return referenceToParent(graph, flat, node, parent.parameter) ? flat : undefined
}

/** `pet` for `/pet/findByStatus`. */
function nounsAbove({ parent, isParameter }: PathNode): string[] {
  if (!parent) return []
  if (isParameter) return nounsAbove(parent)
  return parent.isParameter ? [] : [parent.noun]
}

/** `/repos/:owner` for `/orgs/:org/repos`. */
function homeByOwner(graph: ResourceGraph, own: Resource, node: PathNode): Resource | undefined {
  const above = collectionAbove(node)
  if (node.parameterCount !== 1 || !above || !mayBeOwner(above.noun)) return undefined
  const isByOwner = ({ parents: [first, second] }: Resource): boolean =>
    !!first && !second && isOwnerParameter(first.parameter)
  return graph.search([node.noun], node, (it) => isByOwner(it) && showsRecordsOf(own, it))
}

/** What `/search/repositories` finds is then opened, so its home is one with a read. */
function homeOfSearch(graph: ResourceGraph, own: Resource, node: PathNode): Resource | undefined {
  if (!node.parent || !isSearchWord(node.parent.word)) return undefined
  const nouns = formsOfNoun(node.noun)
  return graph.search(nouns, node, (it) => !!it.itemPath && showsRecordsOf(own, it))
}

/** `/pets` for `/pets/search` or `/owners/:id/pets`, which have no item endpoints of their own. */
function homeOfList(graph: ResourceGraph, own: Resource, node: PathNode): Resource | undefined {
  // `/pets/by-owner/:id` lists no owners.
  const ownNouns = namesFilter(node.word) ? [] : nounsFor(node.noun)
  // What was written to a list is stored in the shape of its items, with their wrappers.
  const wrapped = node.endpoints.length === 1 ? findWrappedRecord(own.shape) : undefined
  const shape = wrapped?.shape.living ?? own.shape
  const nouns = [node.noun, ...nounsOfModel(shape), ...ownNouns, ...nounsAbove(node)]
  const isBetterHome = (other: PathNode): boolean =>
    !other.isStandIn && (hasItemEndpoints(other) || byLikeliestHome(other, node) < 0)
  const twin =
    homeByOwner(graph, own, node) ??
    homeOfSearch(graph, own, node) ??
    graph.search(
      nouns,
      node,
      (other) =>
        other !== own && isBetterHome(graph.nodeOf(other)) && showsRecordsOf({ shape }, other),
    )
  return twin && graph.homeOf(twin)
}

/** The resource whose records the endpoints at a node show. */
export function findHome(graph: ResourceGraph, node: PathNode): Resource | undefined {
  if (node.endpoints.some(({ hint }) => hint.records)) return graph.ownResourceAt(node)
  const group = graph.named.groupAt(node)
  if (group) return findNamedHome(graph, group)
  const own = graph.ownResourceAt(node)
  const home = homeByPath(graph, node, own)
  return own && home === own ? (homeOfVerb(graph, own, node) ?? own) : home
}

/** `Customer` for `/Customer/GetAll`, so that the name `GetAll` still finds the records. */
function homeOfVerb(graph: ResourceGraph, own: Resource, node: PathNode): Resource | undefined {
  const call = graph.named.callAt(node)
  const home = call && graph.resourceAt(call.group.node)
  return home && !home.isSingleton && areAlike(own.shape, home.shape) ? home : undefined
}

function homeByPath(graph: ResourceGraph, node: PathNode, own?: Resource): Resource | undefined {
  const hinted = hintedName(node)
  if (hinted) return homeOfName(graph, hinted) ?? own
  if (!own) return undefined
  if (own.isSingleton) return homeOfCaller(graph, own, node) ?? own
  if (hasItemEndpoints(node)) {
    return flatHome(graph, own, node) ?? findSharedHome(graph, own, node) ?? own
  }
  return homeOfList(graph, own, node) ?? own
}
