import { argumentAt, findId, findLineAmounts, findRecord } from '../../../conventions/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import type { LineKeys, RecordPart, View } from '../../model/index.js'
import { isAboutCaller } from '../accounts/find-accounts.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { linesWrittenAt } from '../paths/endpoints.js'
import type { Endpoint } from '../paths/path-tree.js'
import type { Guess } from './guess.js'

function keysOfLine({ shape, references }: View, parameter: string | undefined): LineKeys {
  const { quantity } = findLineAmounts(shape, '')
  const id = findId(shape, 'item')?.property
  const ownId = references.some(({ member }) => member === id) ? undefined : id
  const product = references.find(({ isList, isBackReference }) => !isList && !isBackReference)
  const namesProduct =
    !ownId || (parameter !== undefined && product?.keyAmong([parameter]) !== undefined)
  return { id: ownId, product, quantity, isNamedByProduct: namesProduct }
}

/** Where the answer is the line by itself, the lines are records of their own. */
function answersWithLine({ signature, node }: Endpoint, holder: Shape, line: Shape): boolean {
  const shows = (shape: Shape): boolean =>
    !!findRecord(signature.answer, { noun: node.noun }, (it) => areAlike(it, shape))
  return shows(line) && !shows(holder)
}

function changeOf(endpoint: Endpoint): RecordPart['change'] | undefined {
  const { method, node } = endpoint
  if (method === 'DELETE') return node.isParameter ? 'remove' : undefined
  if (endpoint.signature.body()?.kind !== 'object') return undefined
  if (node.isParameter) return 'edit'
  return method === 'POST' ? 'add' : undefined
}

/** `POST /cart/items`, and a write to `/cart/items/:id`, where only the cart shows its items. */
export function guessLineWrite(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const { node, parameters } = endpoint
  const linesNode = node.isParameter ? node.parent : node
  const above = linesNode?.parent
  if (!linesNode || !above || endpoint.method === 'GET') return undefined
  const holderNode = above.isParameter ? above.parent : above
  const isNearRead = !linesNode.withMethod('GET') && above.withMethod('GET')
  const holder = holderNode && isNearRead ? graph.resourceAt(holderNode) : undefined
  if (!holderNode || !holder || holder.isSingleton === above.isParameter) return undefined
  const member = linesWrittenAt(linesNode, holder.shape)
  const line = holder.view.parts.find((part) => part.member === member)?.view
  const change = changeOf(endpoint)
  if (!member || !line || !change) return undefined
  if (linesNode.endpoints.some((it) => answersWithLine(it, holder.shape, line.shape)))
    return undefined

  const parameter = node.isParameter ? parameters.at(-1) : undefined
  const item = parameter === undefined ? undefined : argumentAt('path', parameter)
  return {
    node: holderNode,
    action: 'update',
    part: { member, change, item, lines: keysOfLine(line, parameter) },
    isFixedRecord: holder.isSingleton,
    isPersonal: isAboutCaller(graph, endpoint),
    convention: 'a path to the lines of a record',
  }
}
