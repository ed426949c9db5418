import {
  type Action,
  findId,
  findLineAmounts,
  findList,
  findPaging,
  findRecord,
  hasOnlyPackagingBeside,
  isListOf,
  type Payload,
  promisesMany,
} from '../../../conventions/index.js'
import type { Member, Shape } from '../../../schema/index.js'
import type { Endpoint, PathNode } from './path-tree.js'

// What the endpoints at one path show.

/** The payload of one endpoint's answer. */
export interface Source extends Payload {
  endpoint: Endpoint
}

export function isAboutOneRecord(action: Action): boolean {
  return action !== 'list' && action !== 'create'
}

/** The endpoints at `/pets` and at `/pets/:id`. */
export function endpointsAround(node: PathNode): Endpoint[] {
  return [...node.endpoints, ...(node.item?.endpoints ?? [])]
}

/** The endpoints that read or write one record of the collection at a node. */
export function itemEndpointsOf(node: PathNode): Endpoint[] {
  return endpointsAround(node).filter(({ hint, node: own }) =>
    hint.action ? isAboutOneRecord(hint.action) : own === node.item,
  )
}

export function hasItemEndpoints(node: PathNode): boolean {
  return itemEndpointsOf(node).length > 0
}

/** Whether a POST takes the number or the cursor of a page, and answers with a list. */
export function isListByPost({ node, method, signature }: Endpoint): boolean {
  if (method !== 'POST' || node.isParameter || node.hasItemPath) return false
  if (node.withMethod('GET') || !findPaging(signature).canTurn) return false
  return findList(signature.answer, { noun: node.noun }) !== undefined
}

/** The endpoint that would list the collection at a node. */
export function listerAt(node: PathNode): Endpoint | undefined {
  return node.hinted('list') ?? node.withMethod('GET') ?? node.endpoints.find(isListByPost)
}

/** The name that the user gave to the resource at a node. */
export function hintedName(node: PathNode): string | undefined {
  // A plain name at `/pets/:id` is about the collection above it.
  const isAboutNode = (endpoint: Endpoint): boolean =>
    endpoint.node !== node || !node.isParameter || endpoint.hint.action !== undefined
  return endpointsAround(node).find((it) => it.hint.name && isAboutNode(it))?.hint.name
}

/** Whether an answer that holds a list is itself one record, as an order with its lines is. */
function isRecordAroundList({ node, parameters }: Endpoint, list: Payload): boolean {
  const hasOwnProperties = !hasOnlyPackagingBeside(list.answer, list.path[0])
  if (node.isParameter && (hasOwnProperties || findId(list.answer, node.noun, parameters.at(-1)))) {
    return true
  }
  return hasOwnProperties && !node.item && node.withMethod('PUT', 'PATCH') !== undefined
}

/** The list that an endpoint answers with. `/cart` holds a list, but is not one. */
export function listOf(endpoint: Endpoint | undefined): Source | undefined {
  if (!endpoint) return undefined
  const { node, hint, signature } = endpoint
  const list = findList(signature.answer, { noun: node.noun, envelope: hint.envelope })
  if (!list) return undefined
  const isSure = list.path.length === 0 || hint.action === 'list' || findPaging(signature).isPaged
  if (isSure) return { ...list, endpoint }
  const soundsLikeList = promisesMany(node.word, node.noun) || node.hasItemPath
  return soundsLikeList && !isRecordAroundList(endpoint, list) ? { ...list, endpoint } : undefined
}

/** The one record that an endpoint answers with. */
export function recordOf(
  endpoint: Endpoint | undefined,
  isRecord: (shape: Shape) => boolean,
): Source | undefined {
  if (!endpoint) return undefined
  const { node, hint, method, signature } = endpoint
  if (!hint.action && method === 'GET' && listOf(endpoint)) return undefined
  const found = findRecord(signature.answer, { noun: node.noun, envelope: hint.envelope }, isRecord)
  return found && { ...found, endpoint }
}

/** The list of lines in a record that is written at a path beneath it, and cannot be read there. */
export function linesWrittenAt(node: PathNode, record: Shape): Member | undefined {
  const endpoints = endpointsAround(node)
  if (node.isParameter || endpoints.length === 0) return undefined
  if (endpoints.some(({ method }) => method === 'GET')) return undefined
  const list = [...record.members.values()].find((member) => isListOf(node.noun, member))
  const line = list?.shape.element
  return line && findLineAmounts(line, '').quantity ? list : undefined
}
