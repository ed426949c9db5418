import { cached } from '../../../caching.js'
import {
  describesAnswer,
  findId,
  findList,
  findPaging,
  findRecord,
  findUntypedPayload,
  isUndeclared,
  isUntyped,
  promisesMany,
  signatureOf,
  USUAL_ID,
} from '../../../conventions/index.js'
import {
  arrayOf,
  fieldsOfShape,
  objectOf,
  type Schema,
  type Shape,
  shapeOf,
  wholeNumber,
  withSchemaAt,
} from '../../../schema/index.js'
import { endpointsAround } from './endpoints.js'
import type { Endpoint, PathNode } from './path-tree.js'

// Many frameworks describe requests by themselves, and answers only where somebody annotates them.

const NO_CONTENT = 204

const declaredAnswer = ({ signature }: Endpoint): Shape | undefined =>
  signatureOf(signature.operation).answer

const saysNothing = (answer: Shape | undefined): boolean =>
  isUndeclared(answer) || (!!answer && isUntyped(answer))

/** The record that another answer at these paths declares. */
function modelInAnswers(collection: PathNode): Schema | undefined {
  const clues = { noun: collection.noun }
  const hasId = (shape: Shape): boolean => findId(shape, collection.noun) !== undefined
  for (const endpoint of endpointsAround(collection)) {
    if (endpoint.method === 'DELETE') continue
    const answer = declaredAnswer(endpoint)
    const found = findList(answer, clues) ?? findRecord(answer, clues, hasId)
    if (found && hasId(found.record)) return found.record.schema
  }
  return undefined
}

/** Ids are counted, unless the path asks for another kind. */
function idSchemaOf({ item, parameterCount }: PathNode): Schema {
  const [endpoint] = item?.endpoints ?? []
  const parameter = endpoint?.signature.pathParameter(endpoint.parameters[parameterCount] ?? '')
  return parameter && (parameter.format || !parameter.accepts('1'))
    ? parameter.schema
    : wholeNumber()
}

/** What a create takes, with an id and without secrets. */
function modelInRequest(collection: PathNode): Schema | undefined {
  const writer = collection.withMethod('POST') ?? collection.item?.withMethod('PUT', 'PATCH')
  const body = writer?.signature.body('json')
  if (!body || body.members.size === 0) return undefined
  const fields = Object.entries(fieldsOfShape(body))
  const shown = fields.filter(([key]) => key !== USUAL_ID && !describesAnswer(key))
  return objectOf({ [USUAL_ID]: idSchemaOf(collection), ...Object.fromEntries(shown) })
}

const models = new WeakMap<PathNode, Schema | undefined>()

function modelAt(collection: PathNode): Schema | undefined {
  return cached(models, collection, () => {
    const { hasItemPath, word, noun } = collection
    const isCollection = hasItemPath || (!!collection.withMethod('GET') && promisesMany(word, noun))
    return isCollection ? (modelInAnswers(collection) ?? modelInRequest(collection)) : undefined
  })
}

/** A write may really answer with nothing. It is doubted only where the reads have no schema. */
function mayHaveBody(endpoint: Endpoint, collection: PathNode): boolean {
  if (endpoint.method === 'GET' || !isUndeclared(declaredAnswer(endpoint))) return true
  const reads = endpointsAround(collection).filter(({ method }) => method === 'GET')
  return reads.length > 0 && reads.every((read) => isUndeclared(declaredAnswer(read)))
}

/** The answer of an endpoint: as it is declared, with the plain model in what that leaves open. */
export function inferAnswer(endpoint: Endpoint): Shape | undefined {
  const { node, method } = endpoint
  const signature = signatureOf(endpoint.signature.operation)
  const { answer } = signature
  const path = saysNothing(answer) ? [] : answer && findUntypedPayload(answer)
  const collection = node.isParameter ? node.parent : node
  if (!path || !collection || collection.isParameter) return answer
  // An example says more about an answer than its neighbours do.
  if (signature.examples.length > 0 || signature.successStatus >= NO_CONTENT) return answer
  if (!/^(GET|POST|PUT|PATCH)$/.test(method) || !mayHaveBody(endpoint, collection)) return answer

  const isList = method === 'GET' && node === collection
  const isPageOfUnknowns = isList && path.length > 0 && findPaging(signature).isPaged
  const bareRecord = isPageOfUnknowns ? objectOf({ [USUAL_ID]: wholeNumber() }) : undefined
  const model = modelAt(collection) ?? bareRecord
  if (!model) return answer
  const payload = isList ? arrayOf(model) : model
  // "Some object" is no list, and "some list" is no record.
  const open = path.reduce((shape, key) => shape?.members.get(key)?.shape, answer)
  if (open?.kind === (isList ? 'object' : 'array')) return answer
  return shapeOf(answer ? withSchemaAt(answer, path, payload) : payload)
}
