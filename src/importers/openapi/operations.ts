import { type Entries, type Expression, entries, optionalValue, type RouteHead, route, value } from '../expression.js'
import { asText, asTexts, child, isObject, membersOf, propertiesOf } from '../json-schema/document-node.js'
import { accessOf, illustratesService, socketOf, statedTransport } from './extension.js'
import { convertPath, routeShape, withoutQuery } from './paths.js'
import type { Operation, Reader } from './reader.js'
import { requestOf } from './request.js'
import { answersOf, errorsOf, isStream, successMedia } from './responses.js'
import { authOf } from './security.js'
import { messagesOf, transportOf } from './streams.js'

const METHODS = /^(get|put|post|delete|options|head|patch|trace|query)$/i

function allOperations(reader: Reader): Operation[] {
  return membersOf(child(reader.root, 'paths')).flatMap(([template, given]) => {
    if (template.startsWith('x-')) return []
    const target = reader.follow(given)
    // A path item may have operations of its own beside its `$ref`.
    return [...new Set([given, target])].flatMap((item) => {
      const usual = membersOf(item).filter(([key]) => METHODS.test(key))
      const others = ['additionalOperations', 'x-oai-additionalOperations']
        .flatMap((key) => (propertiesOf(item)[key] ? membersOf(child(item, key)) : []))
        .filter(([key]) => /^[a-z-]+$/i.test(key))
      return [...usual, ...others].flatMap(([method, declared]) => {
        const node = reader.follow(declared)
        if (isObject(node.value)) return { node, item, method: method.toUpperCase(), template }
        reader.warn(declared, 'an operation must be an object; it is left out')
        return []
      })
    })
  })
}

/** The document's operations, one for each route. A plain path wins over one with a query or a fragment. */
export function operationsOf(reader: Reader): Operation[] {
  const byRoute = new Map<string, Operation>()
  const isPlain = ({ template }: Operation): boolean => template === withoutQuery(template)
  for (const operation of allOperations(reader)) {
    if (illustratesService(operation.node)) continue
    const isSocket = statedTransport(operation.node) === 'websocket'
    const key = `${isSocket ? 'WebSocket' : operation.method} ${routeShape(operation.template)}`
    const rival = byRoute.get(key)
    const [kept, lost] = !rival || (isPlain(operation) && !isPlain(rival)) ? [operation, rival] : [rival, operation]
    byRoute.set(key, kept)
    if (lost)
      reader.warn(lost.node, `${kept.method} ${kept.template} has the same route, so this operation is left out`)
  }
  return [...byRoute.values()]
}

function resourceOf({ node, item }: Operation, reader: Reader): unknown {
  const hint = [node, item].map((owner) => child(owner, 'x-mockdash-resource')).find(({ value }) => value !== undefined)
  if (!hint || hint.value === false || typeof hint.value === 'string') return hint?.value
  const isValid = ([key, given]: [string, unknown]): boolean =>
    key === 'action'
      ? /^(list|read|create|replace|update|delete)$/.test(String(given))
      : /^(name|id|envelope)$/.test(key) && typeof given === 'string'
  if (isObject(hint.value) && Object.entries(hint.value).every(isValid)) return hint.value
  reader.warn(hint, 'must be false, a name, or an object of name, id, action and envelope; it is ignored')
  return undefined
}

function headOf({ node, method, template }: Operation): RouteHead {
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

/** An operation's endpoint, and a stream for each transport that its success may come in. */
export function routesOf(operation: Operation, reader: Reader): Expression[] {
  const head = headOf(operation)
  const media = successMedia(operation, reader)
  const streams = new Map(media.filter(isStream).map((each) => [transportOf(each), each]))
  const members = (answers: () => Entries) => (): Entries => {
    const auth = authOf(operation.node, reader)
    return [
      ...requestOf(operation, reader),
      ...answers(),
      ...entries({ auth: auth === undefined ? undefined : value(auth) }),
      ...accessOf(operation.node),
    ]
  }
  const stated = statedTransport(operation.node)
  if (stated) {
    const sends = (): Entries =>
      stated === 'websocket'
        ? socketOf(operation.node, reader)
        : entries({ contentType: optionalValue(media[0]?.type) })
    return [
      route(
        { ...head, transport: stated },
        members(() => [...sends(), ...entries({ errors: errorsOf(operation, reader) })]),
      ),
    ]
  }
  const routes = [...streams].map(([transport, each]) =>
    route(
      { ...head, transport },
      members(() => [...messagesOf(each, reader), ...entries({ errors: errorsOf(operation, reader) })]),
    ),
  )
  if (streams.size && media.every(isStream)) return routes
  const endpoint = route(
    { ...head, resource: resourceOf(operation, reader) },
    members(() => answersOf(operation, reader)),
  )
  return [endpoint, ...routes]
}
