import { isListOf, isSwitchNoun } from '../../../conventions/index.js'
import { flatCase } from '../../../names/index.js'
import {
  type Children,
  isCollection,
  type RelatedRecords,
  type Resource,
} from '../../model/index.js'
import { owningReference } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { listerAt, listOf } from '../paths/endpoints.js'

/** Whether the ids in the path of an owner's record tell which collection of a target is meant. */
function sharesParents(graph: ResourceGraph, target: Resource, owner: Resource): boolean {
  const { lastParameter } = graph.nodeOf(target)
  return !lastParameter || graph.nodeOf(owner).lineage.includes(lastParameter)
}

function namingOwner(target: Resource, owner: Resource): RelatedRecords | undefined {
  const reference = owningReference(target, owner)
  return reference && { via: 'reference', target, reference }
}

/** What `/posts/:id/comments` lists, for a post and `comment`. */
function listedBeneath(
  graph: ResourceGraph,
  owner: Resource,
  noun: string,
): RelatedRecords | undefined {
  const ownNode = graph.nodeOf(owner)
  const below = [...((owner.isSingleton ? ownNode : ownNode.item)?.children.values() ?? [])]
  const node = below.find((it) => !it.isParameter && flatCase(it.noun) === flatCase(noun))
  const target = node && graph.resourceAt(node)
  if (!target || !isCollection(target)) return undefined
  if (graph.nodeOf(target) === node) return { via: 'path', target }
  if (owner.isSingleton || !sharesParents(graph, target, owner)) return undefined
  const isListed = listOf(listerAt(node)) !== undefined && !isSwitchNoun(noun)
  const subset = isListed ? ({ via: 'subset', target, subject: node.word } as const) : undefined
  return namingOwner(target, owner) ?? subset
}

/** The `/comments` that have a `postId`. */
function listedElsewhere(
  graph: ResourceGraph,
  owner: Resource,
  noun: string,
): RelatedRecords | undefined {
  const namesOwner = (target: Resource): boolean =>
    !target.isStatic && sharesParents(graph, target, owner) && !!namingOwner(target, owner)
  const found = graph.search([`${owner.noun}_${noun}`, noun], graph.nodeOf(owner), namesOwner)
  const home = found && graph.homeOf(found)
  return home && namesOwner(home) ? namingOwner(home, owner) : undefined
}

/** What a record has of the things that a noun names: in a list, beneath its path or elsewhere. */
export function findChildren(
  graph: ResourceGraph,
  owner: Resource,
  noun: string,
): Children | undefined {
  const list = [...owner.shape.members.values()].find((member) => isListOf(noun, member))
  const beneath = listedBeneath(graph, owner, noun)
  if (!list) return beneath ?? listedElsewhere(graph, owner, noun)

  const { nestedLists, references } = owner.view
  const nested = nestedLists.find(({ member }) => member === list)
  if (nested) return { via: 'path', target: nested.target, list }
  const { inverse, target } = references.find(({ member }) => member === list) ?? {}
  if (inverse && target) return { via: 'reference', target, reference: inverse, list }
  const isReadBeneath =
    beneath && beneath.via !== 'subset' && listerAt(graph.nodeOf(beneath.target))
  return isReadBeneath ? beneath : { via: 'list', list }
}
