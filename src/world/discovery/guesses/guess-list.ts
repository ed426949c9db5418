import {
  findCountPath,
  findEffectsOnAll,
  findFilter,
  findList,
  findQualifiedTest,
  isCalledId,
  isCountWord,
  isSearchWord,
  nounsOfModel,
  type Payload,
} from '../../../conventions/index.js'
import { nounOf, snakeCase } from '../../../names/index.js'
import { areAlike } from '../../../schema/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { isListByPost, listerAt, listOf } from '../paths/endpoints.js'
import type { Endpoint, PathNode } from '../paths/path-tree.js'
import type { Guess } from './guess.js'

// Other ways than a GET to mean the records of a list.

/** Of the lists in an answer such as `{ albums, assets }`, the one that the parameters are about. */
function listAskedFor({ signature, node }: Endpoint): Payload | undefined {
  const { answer, parameters } = signature
  const only = findList(answer, { noun: node.parent?.noun ?? node.noun })
  if (only || !answer) return only
  const lists = [...answer.members.values()].flatMap(({ key, shape }) => {
    const inner = findList(shape, { noun: node.noun })
    return inner ? { ...inner, answer, path: [key, ...inner.path] } : []
  })
  const filterCount = ({ record }: Payload): number =>
    parameters.filter(({ name }) => findFilter(record, name)).length
  return lists.sort((a, b) => filterCount(b) - filterCount(a))[0]
}

/** The collection above a search, else one that is called like the records that it finds. */
function searchedNode(graph: ResourceGraph, node: PathNode, list: Payload): PathNode | undefined {
  const { parent } = node
  const above = parent && !parent.isParameter ? graph.resourceAt(parent) : undefined
  if (above && !above.isSingleton && areAlike(above.shape, list.record)) return parent
  if (node.parameterCount > 0) return undefined
  const nouns = [node.noun, ...nounsOfModel(list.record), ...list.path.map(nounOf)]
  const home = graph.search(nouns, node, (it) => !it.parents[0] && areAlike(it.shape, list.record))
  return home && graph.nodeOf(home)
}

/** `POST /books/search`, or any POST that takes a page and answers with one. */
function listByPost(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method } = endpoint
  if (method !== 'POST' || node.isParameter || node.hasItemPath) return undefined
  const isNamedSo = isSearchWord(node.word) || node.parent?.segment.toLowerCase() === 'search'
  if (!isNamedSo && !isListByPost(endpoint)) return undefined
  const payload = listAskedFor(endpoint)
  if (!payload) return undefined
  const home = searchedNode(graph, node, payload) ?? (isListByPost(endpoint) ? node : undefined)
  return home && { node: home, action: 'list', payload, convention: 'a POST that reads a list' }
}

/** `GET /shops/count`. */
function countOfAll({ node, method, signature }: Endpoint): Guess | undefined {
  const { parent } = node
  const isRead = method === 'GET' || method === 'POST'
  if (!isRead || !parent || node.isParameter || !isCountWord(node.word)) return undefined
  if (parent.isParameter || !findCountPath(signature.answer)) return undefined
  return { node: parent, action: 'count', convention: 'a count after the collection' }
}

/** `GET /notifications/unread-count` or `/notifications/unread/count`. */
function countOfSome(
  graph: ResourceGraph,
  { node, method, signature }: Endpoint,
): Guess | undefined {
  const words = snakeCase(node.word).split('_')
  if (method !== 'GET' || node.isParameter || !words.some(isCountWord)) return undefined
  const qualifying = words.length > 1 ? node : node.parent
  const collection = qualifying?.parent
  if (!collection || collection.isParameter || !findCountPath(signature.answer)) return undefined
  const qualifier = snakeCase(qualifying.word)
    .split('_')
    .filter((word) => !isCountWord(word))
    .join('_')
  const resource = graph.resourceAt(collection)
  const where = resource && findQualifiedTest(qualifier, resource.shape)
  return (
    where && { node: collection, action: 'count', where, convention: 'a count of some records' }
  )
}

/** `POST /notifications/read-all`. */
function verbOnAll(graph: ResourceGraph, { node, method }: Endpoint): Guess | undefined {
  const { parent } = node
  if (!parent || parent.isParameter || method === 'GET' || method === 'DELETE') return undefined
  const effects = findEffectsOnAll(node.word, () => graph.resourceAt(parent)?.shape)
  if (effects.length === 0) return undefined
  return { node: parent, action: 'updateMany', effects, convention: 'a verb for every record' }
}

/** `PATCH /people?name=eq.Ann` or `DELETE /people?ids=1,2`. A lone id names one record. */
function writeByFilter(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, method, signature } = endpoint
  const isWrite = method === 'DELETE' || (method === 'PATCH' && !!signature.body('json'))
  if (!isWrite || node.isParameter || !signature.hasQuery) return undefined
  const resource = listOf(listerAt(node)) && graph.resourceAt(node)
  if (!resource) return undefined
  const picksSeveral = signature.parameters.some(({ name, shape }) => {
    const member = findFilter(resource.shape, name)?.member
    if (!member) return /^(where|filters?)(\[|$)/.test(name)
    return !isCalledId(member) || shape.kind === 'array' || name.endsWith('s')
  })
  if (!picksSeveral) return undefined
  const action = method === 'DELETE' ? 'deleteMany' : 'updateMany'
  return { node, action, convention: 'a write to the records that a filter finds' }
}

export function guessAboutList(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  if (endpoint.hint.action) return undefined
  return (
    countOfSome(graph, endpoint) ??
    countOfAll(endpoint) ??
    verbOnAll(graph, endpoint) ??
    listByPost(graph, endpoint) ??
    writeByFilter(graph, endpoint)
  )
}
