import { isRecord } from '../../objects.js'
import {
  type Entries,
  type Expression,
  entries,
  optionalValue,
  type RouteHead,
  route,
} from '../description/expression.js'
import {
  asText,
  asTexts,
  child,
  type DocumentNode,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { accessOf, illustratesService, savedOf, socketOf, statedTransport } from './extension.js'
import { convertPath, routeShape, withoutQuery } from './paths.js'
import type { Operation, Reader } from './reader.js'
import { requestOf } from './request.js'
import { answersOf, errorsOf, isStream, successMedia } from './responses.js'
import { authOf } from './security.js'
import { mayStream, messagesOf, transportOf } from './streams.js'

const METHODS = /^(get|put|post|delete|options|head|patch|trace|query)$/i

const OTHER_METHODS = /^(x-oai-)?additionalOperations$/

/**
 * The operations of a path item. Start-up runs this for every path, before anything is optimised,
 * so it makes no nodes that it can spare.
 */
export function operationsAt(
  pathItem: DocumentNode,
  template: string,
  reader: Reader,
): Operation[] {
  const operations: Operation[] = []
  function add(declared: DocumentNode, method: string, item: DocumentNode): void {
    const node = reader.follow(declared)
    if (isRecord(node.value)) {
      operations.push({ node, item, method: method.toUpperCase(), template })
    } else reader.warn(declared, 'an operation must be an object; it is left out')
  }
  function addItem(item: DocumentNode): void {
    for (const key of Object.keys(propertiesOf(item))) {
      if (METHODS.test(key)) add(child(item, key), key, item)
      else if (OTHER_METHODS.test(key)) {
        for (const [method, node] of membersOf(child(item, key))) {
          if (/^[a-z-]+$/i.test(method)) add(node, method, item)
        }
      }
    }
  }
  // A path item may have operations of its own beside its `$ref`.
  addItem(pathItem)
  if (propertiesOf(pathItem).$ref) addItem(reader.follow(pathItem))
  return operations
}

function allOperations(reader: Reader): Operation[] {
  const paths = child(reader.root, 'paths')
  const templates = Object.keys(propertiesOf(paths)).filter((key) => !key.startsWith('x-'))
  return templates.flatMap((template) => operationsAt(child(paths, template), template, reader))
}

/**
 * The document's operations, one for each route. A plain path wins over one with a query or a
 * fragment.
 */
export function operationsOf(reader: Reader): Operation[] {
  const byRoute = new Map<string, Operation>()
  const isPlain = ({ template }: Operation): boolean => template === withoutQuery(template)
  for (const operation of allOperations(reader)) {
    if (illustratesService(operation.node)) continue
    const isSocket = statedTransport(operation.node) === 'websocket'
    const key = `${isSocket ? 'WebSocket' : operation.method} ${routeShape(operation.template)}`
    const rival = byRoute.get(key)
    const [kept, lost] =
      !rival || (isPlain(operation) && !isPlain(rival)) ? [operation, rival] : [rival, operation]
    byRoute.set(key, kept)
    if (lost) {
      reader.warn(
        lost.node,
        `${kept.method} ${kept.template} has the same route, so this operation is left out`,
      )
    }
  }
  return [...byRoute.values()]
}

const RESOURCE = 'x-mockdash-resource'

function isValidHint([key, given]: [string, unknown]): boolean {
  if (key === 'action') return /^(list|read|create|replace|update|delete)$/.test(String(given))
  if (key === 'records') return Array.isArray(given) && given.every(isRecord)
  if (key === 'includes') return Array.isArray(given) && given.every((it) => typeof it === 'string')
  return /^(name|id|envelope)$/.test(key) && typeof given === 'string'
}

function resourceOf({ node, item }: Operation, reader: Reader): unknown {
  const owner = [node, item].find((candidate) => RESOURCE in propertiesOf(candidate))
  const hint = owner && child(owner, RESOURCE)
  if (!hint || hint.value === false || typeof hint.value === 'string') return hint?.value
  if (isRecord(hint.value) && Object.entries(hint.value).every(isValidHint)) return hint.value
  reader.warn(
    hint,
    'must be false, a name, or an object of name, id, action and envelope; it is ignored',
  )
  return undefined
}

export function headOf({ node, method, template }: Operation): RouteHead {
  const { summary, description, tags, deprecated } = propertiesOf(node)
  const names = asTexts(tags)
  return {
    method,
    path: convertPath(template),
    summary: asText(summary),
    description: asText(description),
    tags: names.length ? names : undefined,
    deprecated: deprecated === true || undefined,
  }
}

/** A route whose members, around those that say how it answers, are read on first use. */
function routeOf(
  head: RouteHead,
  operation: Operation,
  reader: Reader,
  answers: () => Entries,
): Expression {
  const rest = (): Entries => [
    ...answers(),
    ...entries({
      errors: errorsOf(operation, reader),
      auth: optionalValue(authOf(operation.node, reader)),
    }),
    ...accessOf(operation.node),
  ]
  return route(head, rest, () => requestOf(operation, reader))
}

/** An operation's endpoint, and a stream for each transport that its success may come in. */
export function routesOf(operation: Operation, reader: Reader): Expression[] {
  const head = headOf(operation)
  const stream = (transport: string, sends: () => Entries): Expression =>
    routeOf({ ...head, transport }, operation, reader, sends)
  const stated = statedTransport(operation.node)
  if (stated === 'websocket') return [stream(stated, () => socketOf(operation.node, reader))]
  if (stated) {
    return [
      stream(stated, () =>
        entries({ contentType: optionalValue(successMedia(operation, reader)[0]?.type) }),
      ),
    ]
  }

  const endpoint = routeOf(
    { ...head, resource: resourceOf(operation, reader) },
    operation,
    reader,
    () => [...answersOf(operation, reader), ...savedOf(operation.node)],
  )
  if (!mayStream(operation, reader)) return [endpoint]
  const media = successMedia(operation, reader)
  const byTransport = new Map(media.filter(isStream).map((each) => [transportOf(each), each]))
  const streams = [...byTransport].map(([transport, each]) =>
    stream(transport, () => messagesOf(each, reader)),
  )
  return streams.length && media.every(isStream) ? streams : [endpoint, ...streams]
}
