import {
  type Action,
  actionOfVerb,
  actionOnCollection,
  actionOnItem,
  findRecord,
} from '../../conventions/index.js'
import { areAlike } from '../../schema/index.js'
import type { Resource } from '../model/index.js'
import { isAboutOneRecord, listerAt, listOf } from './endpoints.js'
import { SAID_BY_USER } from './find-records.js'
import type { Endpoint, PathNode } from './path-tree.js'
import type { ResourceGraph } from './resource-graph.js'
import { idPropertyIn } from './views.js'

/** What an endpoint may be doing. */
export interface Guess {
  /** The path of the collection. */
  node: PathNode
  action: Action | undefined
  convention: string
  /** The path names no id, and yet means one record: `/settings`, `/me`. */
  isFixedRecord?: boolean
  /** The last word of `POST /orders/:id/cancel`. */
  verb?: string
}

function hintedGuess({ node }: Endpoint, action: Action): Guess {
  const collection = node.isParameter && isAboutOneRecord(action) ? node.parent : undefined
  return { node: collection ?? node, action, convention: SAID_BY_USER }
}

/** Whether an answer is the record itself, and not something small that shares its id. */
function answersWithRecord({ signature }: Endpoint, resource: Resource): boolean {
  const { shape, noun } = resource
  const shown = findRecord(signature.answer, { noun }, (it) => areAlike(it, shape))?.record
  if (!shown || !idPropertyIn(resource, shown)) return false
  return shown.members.size * 2 > shape.members.size
}

/** `POST /orders/:id/cancel` or `/orders/:id/delete`. */
function verbOnItem(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method } = endpoint
  const collection = node.parent?.isParameter ? node.parent.parent : undefined
  const resource = collection && method !== 'DELETE' ? graph.resourceAt(collection) : undefined
  if (!collection || !resource) return undefined
  const named = actionOfVerb(node.word)
  const isWrite = named === 'update' || named === 'delete'
  if (!isWrite && !answersWithRecord(endpoint, resource)) return undefined
  const action = named === 'delete' ? 'delete' : 'update'
  return { node: collection, action, verb: node.word, convention: 'a verb after the id' }
}

/** The guesses for a path that is neither a collection nor an item of one. */
function* guessesElsewhere(graph: ResourceGraph, endpoint: Endpoint): Generator<Guess> {
  const { node, method } = endpoint
  const { parent } = node
  if (node.withMethod('GET')) {
    const action = actionOnItem(method)
    yield { node, action, isFixedRecord: true, convention: 'a path with one record' }
  }
  if (method === 'GET' || !parent) return
  if (!parent.isParameter && actionOfVerb(node.word) === 'create') {
    yield { node: parent, action: 'create', convention: 'a verb after the collection' }
  }
  const onItem = verbOnItem(graph, endpoint)
  if (onItem) yield onItem
}

/** What an endpoint may be doing, likeliest first. */
export function* guessesFor(graph: ResourceGraph, endpoint: Endpoint): Generator<Guess> {
  const { node, hint, method } = endpoint
  if (hint.action) {
    yield hintedGuess(endpoint, hint.action)
  } else if (method === 'GET' && listOf(endpoint)) {
    yield { node, action: 'list', convention: 'a GET that answers with a list' }
  } else if (node.isParameter && node.parent) {
    yield {
      node: node.parent,
      action: actionOnItem(method),
      convention: 'a path that ends in an id',
    }
  } else if (node.hasItemPath || listOf(listerAt(node))) {
    yield { node, action: actionOnCollection(method), convention: 'a write to a collection' }
  } else {
    yield* guessesElsewhere(graph, endpoint)
  }
}
