import {
  actionOnItem,
  argumentAt,
  endsInId,
  findEffectsOfPath,
  findLookupKey,
  isCalledId,
  withoutId,
} from '../../../conventions/index.js'
import { areAlike } from '../../../schema/index.js'
import { type Argument, isCollection, type Resource } from '../../model/index.js'
import { referenceToParent } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { hintedName } from '../paths/endpoints.js'
import type { Endpoint, PathNode } from '../paths/path-tree.js'
import type { Guess } from './guess.js'
import { sendsProperties } from './guess-other-writes.js'

// Paths that end in a parameter, although the word before it is no collection of its own.

/** A path such as `/users/by-email/:email`, in its parts. */
interface IdPath {
  endpoint: Endpoint
  /** The node of the word before the parameter. */
  middle: PathNode
  argument: Argument
}

function collectionAt(graph: ResourceGraph, node: PathNode | undefined): Resource | undefined {
  const resource = node && !node.isParameter ? graph.resourceAt(node) : undefined
  return resource && isCollection(resource) ? resource : undefined
}

/** `GET /users/by-email/:email`, or `PUT /posts/publish/:id`. */
function beneathCollection(graph: ResourceGraph, path: IdPath): Guess | undefined {
  const { endpoint, middle, argument } = path
  const node = middle.parent
  const resource = middle.endpoints.length === 0 ? collectionAt(graph, node) : undefined
  if (!node || !resource) return undefined
  const shown = graph.ownResourceAt(middle)
  if (shown && !areAlike(shown.shape, resource.shape)) return undefined

  const member = findLookupKey(resource.shape, middle.word)
  const isRead = endpoint.node.withMethod('GET') !== undefined
  if (member && (isRead ? shown : endpoint.method === 'DELETE')) {
    const id: Guess['id'] =
      member === resource.id.property
        ? { from: 'path', argument }
        : { from: 'values', arguments: [{ ...argument, member }] }
    const action = actionOnItem(endpoint.method)
    const convention = 'a path that ends in another key'
    return { node, action, id, convention, forUnknownValue: { node: middle, action, convention } }
  }
  // `POST /labels/shipment/:shipmentId` has the id of a shipment, and not that of a label.
  const namesOther = withoutId(argument.name) === middle.noun
  if (isRead || namesOther || endpoint.method === 'DELETE') return undefined
  const effects = findEffectsOfPath(middle.word, resource.shape)
  if (effects.length === 0 && !sendsProperties(endpoint.signature.body(), resource))
    return undefined
  const id = { from: 'path', argument } as const
  const convention = 'a verb before the id'
  return { node, action: 'update', id, effects, verb: middle.word, convention }
}

/** `PUT /posts/:id/tags/:tagId` and its DELETE, where a post has a list of tags. */
function inListOfRecord(graph: ResourceGraph, path: IdPath): Guess | undefined {
  const { endpoint, middle, argument } = path
  const node = middle.parent?.parent
  const holder = collectionAt(graph, node)
  const member =
    holder && (holder.shape.find(middle.word) ?? holder.shape.find(`${middle.noun}_ids`))
  const item = member?.shape.element
  if (!node || !holder || !member || !item) return undefined
  const reference = holder.view.references.find((it) => it.member === member)
  if (reference?.inverse || (!reference && item.isComposite)) return undefined
  // A list of ids cannot be changed by a username.
  const takesId = endsInId(argument.name) || argument.name === middle.noun
  if (reference && isCalledId(reference.by) && !takesId) return undefined
  const listed = graph.resourceAt(middle)
  if (listed && !listed.isStatic && listed !== reference?.target) return undefined
  const change = endpoint.method === 'DELETE' ? 'remove' : 'add'
  const part = { member, change, item: argument } as const
  return { node, action: 'update', part, convention: 'a path to an item of a list' }
}

/** `POST /teams/:id/heroes/:heroId`, where a hero names its team. */
function underNewParent(graph: ResourceGraph, { endpoint, middle }: IdPath): Guess | undefined {
  const resource = endpoint.method === 'DELETE' ? undefined : collectionAt(graph, middle)
  if (!resource || resource.parents.length >= middle.parameterCount) return undefined
  const reference = referenceToParent(graph, resource, middle, endpoint.parameters.at(-2) ?? '')
  if (!reference || reference.isList) return undefined
  return {
    node: middle,
    action: 'update',
    joinsParent: true,
    convention: 'a path that joins two records',
  }
}

export function guessIdPath(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method, parameters } = endpoint
  const middle = node.isParameter ? node.parent : undefined
  if (!middle?.parent || middle.word !== middle.segment || hintedName(middle)) return undefined
  const path = { endpoint, middle, argument: argumentAt('path', parameters.at(-1) ?? '') }
  if (!middle.parent.isParameter) return beneathCollection(graph, path)
  // With a body, the call is about the second record itself.
  if (method === 'GET' || endpoint.signature.body()) return undefined
  return inListOfRecord(graph, path) ?? underNewParent(graph, path)
}

/** Whether a word such as `by-email` only leads to the records of the collection above it. */
export function leadsToCollectionAbove(graph: ResourceGraph, node: PathNode): boolean {
  const endpoints = node.endpoints.length === 0 ? (node.item?.endpoints ?? []) : []
  const leadsThere = (endpoint: Endpoint): boolean =>
    guessIdPath(graph, endpoint)?.node === node.parent
  return endpoints.length > 0 && endpoints.every(leadsThere)
}
