import {
  type Action,
  actionOfVerb,
  actionOnCollection,
  actionOnItem,
  argumentAt,
  asksHowFar,
  findEffectsOfPath,
  findRecord,
  makesCopy,
  showsDetails,
} from '../../../conventions/index.js'
import { areAlike } from '../../../schema/index.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import { jobStatusOf, type Resource } from '../../model/index.js'
import { isAboutCaller } from '../accounts/find-accounts.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { isAboutOneRecord, listerAt, listOf } from '../paths/endpoints.js'
import { collectionAbove, type Endpoint, isPlural } from '../paths/path-tree.js'
import { idPropertyIn } from '../views/views.js'
import type { Guess } from './guess.js'
import { guessAssignment } from './guess-assignment.js'
import { guessBulkWrite } from './guess-bulk-write.js'
import { guessCallerPath } from './guess-caller-path.js'
import { guessCreateByAnswer } from './guess-create-by-answer.js'
import { guessIdPath } from './guess-id-paths.js'
import { guessLineWrite } from './guess-line-write.js'
import { guessAboutList } from './guess-list.js'
import { guessesByName } from './guess-named-action.js'
import {
  createElsewhere,
  createsByPut,
  partShownAt,
  writeBelowRecord,
} from './guess-other-writes.js'
import { guessReferencedRecord } from './guess-referenced-record.js'
import { guessRelationshipWrite } from './guess-relationship.js'

function hintedGuess({ node }: Endpoint, action: Action): Guess {
  const collection = node.isParameter && isAboutOneRecord(action) ? node.parent : undefined
  return { node: collection ?? node, action, convention: SAID_BY_USER }
}

/** What the user said holds even where a name, a path and the parameters give no clue. */
function saidGuess(graph: ResourceGraph, { signature }: Endpoint): Guess[] {
  const { resource: name, action } = graph.corrections.ofOperation(signature.operation)?.said ?? {}
  const resource = name && action ? graph.resourceNamed(name) : undefined
  if (!resource) return []
  return [{ node: graph.nodeOf(resource), resource, action, convention: SAID_BY_USER }]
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
  const collection = collectionAbove(node)
  const resource = collection && method !== 'DELETE' ? graph.resourceAt(collection) : undefined
  if (!collection || !resource) return undefined
  const named = actionOfVerb(node.word)
  const isWrite = named === 'update' || named === 'delete'
  if (!isWrite && !answersWithRecord(endpoint, resource)) return undefined
  if (makesCopy(node.word) && !resource.isSingleton) {
    const copies = argumentAt('path', endpoint.parameters.at(-1) ?? '')
    return { node: collection, action: 'create', copies, convention: 'a copy of a record' }
  }
  // `POST /teams/:id/projects` makes a project, even if that looks much like a team.
  if (isPlural(node) && createElsewhere(graph, endpoint)) return undefined
  // `PUT /users/:id/address` may answer with the user too, and is no verb for that.
  const isVerb = isWrite || findEffectsOfPath(node.word, resource.shape).length > 0
  const toPart = isVerb ? undefined : writeBelowRecord(graph, endpoint)
  if (toPart?.part) return toPart
  const action = named === 'delete' ? 'delete' : 'update'
  return { node: collection, action, verb: node.word, convention: 'a verb after the id' }
}

/** `GET /exports/:id/status`, which shows the job above it. */
function statusOfJob(graph: ResourceGraph, { node, signature }: Endpoint): Guess | undefined {
  const collection = collectionAbove(node)
  const resource = collection && asksHowFar(node.word) ? graph.resourceAt(collection) : undefined
  const status = resource && jobStatusOf(resource)?.member
  if (!collection || !status || !signature.answer?.members.has(status.key)) return undefined
  return { node: collection, action: 'read', convention: 'the status of a job' }
}

/** `GET /pets/:id/details`, which shows the record above it once more. */
function detailsOfItem(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node } = endpoint
  const collection = collectionAbove(node)
  const isOnlyRead = node.endpoints.length === 1 && showsDetails(node.word)
  const resource = collection && isOnlyRead ? graph.resourceAt(collection) : undefined
  if (!collection || !resource || !answersWithRecord(endpoint, resource)) return undefined
  return { node: collection, action: 'read', convention: 'the details of a record' }
}

/** `POST /items/:collection`, whose GET is a list. */
function createInList({ node, method }: Endpoint): Guess | undefined {
  const isCreate = method === 'POST' && listOf(node.withMethod('GET'))
  return isCreate ? { node, action: 'create', convention: 'a write to a collection' } : undefined
}

/** The guesses for a path that is neither a collection nor an item of one. */
function* guessesElsewhere(graph: ResourceGraph, endpoint: Endpoint): Generator<Guess> {
  const { node, method } = endpoint
  const { parent } = node
  const ofItem =
    method === 'GET' && (statusOfJob(graph, endpoint) ?? detailsOfItem(graph, endpoint))
  if (ofItem) yield ofItem
  const referenced = guessReferencedRecord(graph, endpoint)
  if (referenced) yield referenced
  const ofCaller = guessCallerPath(graph, endpoint)
  if (ofCaller) yield ofCaller
  if (node.withMethod('GET')) {
    const action = actionOnItem(method)
    const mirror = method === 'GET' ? undefined : partShownAt(graph, node)
    const isPersonal = isAboutCaller(graph, endpoint)
    yield {
      node,
      action,
      mirror,
      isPersonal,
      isFixedRecord: true,
      convention: 'a path with one record',
    }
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
  if (!endpoint.hint.action) yield* saidGuess(graph, endpoint)
  const toPart = guessRelationshipWrite(graph, endpoint) ?? guessAssignment(graph, endpoint)
  if (toPart && !endpoint.hint.action) yield toPart
  const bulk = guessBulkWrite(graph, endpoint)
  if (bulk) yield bulk
  const call = graph.named.callOf(endpoint)
  // A list that is read by GET finds its records by its path, whatever that is called.
  const isPlainList = endpoint.method === 'GET' && call !== undefined && listOf(endpoint)
  if (call && !isPlainList) yield* guessesByName(graph, call)
  if (endpoint.signature.operation.service) return yield* saidGuess(graph, endpoint)
  yield* guessesByPath(graph, endpoint)
  if (endpoint.hint.action || endpoint.node.isParameter) return
  const otherWrite =
    createElsewhere(graph, endpoint) ??
    writeBelowRecord(graph, endpoint) ??
    guessCreateByAnswer(graph, endpoint)
  if (otherWrite) yield otherWrite
}

function* guessesByPath(graph: ResourceGraph, endpoint: Endpoint): Generator<Guess> {
  const { node, hint, method } = endpoint
  const aboutList = guessAboutList(graph, endpoint)
  if (aboutList) yield aboutList
  const toLine = hint.action ? undefined : guessLineWrite(graph, endpoint)
  if (toLine) yield toLine
  if (hint.action) {
    yield hintedGuess(endpoint, hint.action)
  } else if (method === 'GET' && listOf(endpoint)) {
    yield { node, action: 'list', convention: 'a GET that answers with a list' }
  } else if (node.isParameter && node.parent) {
    const other = guessIdPath(graph, endpoint) ?? createInList(endpoint)
    if (other) yield other
    yield {
      node: node.parent,
      action: actionOnItem(method),
      convention: 'a path that ends in an id',
    }
  } else if (node.hasItemPath || listOf(listerAt(node))) {
    const action = createsByPut(graph, endpoint) ? 'create' : actionOnCollection(method)
    yield { node, action, convention: 'a write to a collection' }
  } else {
    yield* guessesElsewhere(graph, endpoint)
  }
}
