import type { Contract } from '../../contract/index.js'
import { compact, unlessEmpty } from './json-schema.js'
import type { Operation, PathOperation } from './operation.js'
import { serviceOperations } from './services.js'
import { itemsByEvent, type WrittenWebhook } from './webhooks.js'
import { writeApi } from './written-api.js'

const KNOWN_METHOD = /^(GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE)$/

/** Where OpenAPI 3.1 keeps what 3.2 calls `additionalOperations`. */
const OTHER_METHODS = 'x-oai-additionalOperations'

const isSequence = (operation: Operation): boolean =>
  /^(sse|ndjson)$/.test(operation['x-mockdash']?.transport ?? '')

/**
 * An endpoint and a stream on one route are one operation, whose success comes in the media types
 * of both.
 */
function joined(known: Operation, added: Operation): Operation | undefined {
  const [main, stream] = isSequence(added) ? [known, added] : [added, known]
  const success = main.responses[200]
  if (!isSequence(stream) || !success) return undefined
  const content = { ...success.content, ...stream.responses[200]?.content }
  return { ...main, responses: { ...main.responses, 200: { ...success, content } } }
}

function pathsOf(routes: PathOperation[]): Record<string, object> {
  const byRoute = new Map<string, PathOperation>()
  for (const route of routes) {
    const { method, path, operation } = route
    const known = byRoute.get(`${method} ${path}`)?.operation
    const both = known && joined(known, operation)
    // Any other second operation on a route is told apart by a fragment, which is never sent.
    const ownPath = known && !both ? `${path}#${operation.operationId}` : path
    byRoute.set(`${method} ${ownPath}`, { method, path: ownPath, operation: both ?? operation })
  }
  const paths = new Map<string, Record<string, object>>()
  for (const { method, path, operation } of byRoute.values()) {
    const item = paths.get(path) ?? {}
    if (KNOWN_METHOD.test(method)) item[method.toLowerCase()] = operation
    else item[OTHER_METHODS] = { ...item[OTHER_METHODS], [method]: operation }
    paths.set(path, item)
  }
  return Object.fromEntries(paths)
}

function withCallbacks(route: PathOperation, webhooks: readonly WrittenWebhook[]): PathOperation {
  const own = webhooks.filter(({ callback }) => callback?.of === route.operation.operationId)
  if (own.length === 0) return route
  return { ...route, operation: { ...route.operation, callbacks: itemsByEvent(own) } }
}

/** One OpenAPI 3.1 document for all these contracts. */
export function toOpenApi(contracts: readonly Contract[]): object {
  const {
    title,
    version = '1.0.0',
    description,
    basePaths,
    routes,
    services,
    webhooks,
    schemas,
    securitySchemes,
  } = writeApi(contracts)
  return compact({
    openapi: '3.1.0',
    info: compact({ title, version, description }),
    servers: unlessEmpty(basePaths.map((url) => ({ url }))),
    paths: pathsOf([
      ...routes.map((route) => withCallbacks(route, webhooks)),
      ...[...services].flatMap(([name, service]) => serviceOperations(name, service)),
    ]),
    webhooks: unlessEmpty(itemsByEvent(webhooks.filter(({ callback }) => !callback))),
    components: unlessEmpty(
      compact({ schemas: unlessEmpty(schemas), securitySchemes: unlessEmpty(securitySchemes) }),
    ),
    'x-mockdash': services.size ? { services: Object.fromEntries(services) } : undefined,
  })
}
