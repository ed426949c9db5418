import { alternativesOf, rulesOf } from '../../src/contract/access-rules.js'
import { basePathsOf } from '../../src/contract/catalog.js'
import type { Inputs } from '../../src/contract/inputs.js'
import type { Operation, RouteOperation, RpcOperation } from '../../src/contract/operation.js'
import { fillPath, paramNames } from '../../src/contract/path.js'
import { sampleInputs } from '../../src/fake/sample-inputs.js'
import { mapValues } from '../../src/objects.js'
import { type CurlRequest, toCurl } from '../../src/protocols/curl.js'
import {
  encodeHeaderValue,
  encodePairs,
  encodeParam,
  escapeQuery,
  joinPairs,
} from '../../src/protocols/encode-fields.js'
import { encodeJson } from '../../src/protocols/json.js'
import type { Runtime } from '../../src/server/runtime/runtime.js'
import { validateInputs } from '../../src/server/validation/validate.js'

const CANDIDATES = 5
const JSON_BODY = { 'content-type': 'application/json' }

/** Lower is a better first call: a read, with few parameters. */
function awkwardness({ definition, path }: Operation): number {
  const kind =
    definition.kind === 'endpoint'
      ? definition.method === 'GET'
        ? 0
        : 30
      : definition.kind === 'call'
        ? 10
        : 20
  return (
    kind +
    (definition.deprecated ? 5 : 0) +
    (path.includes(':') ? paramNames(path).length : 0) +
    (path === '/' ? 0.5 : 0)
  )
}

function routeRequest(
  { definition: route, path }: RouteOperation,
  { param = {}, query = {}, header = {}, cookie = {}, ...bodies }: Inputs,
): CurlRequest | undefined {
  if (
    (route.kind === 'stream' && route.transport === 'websocket') ||
    'form' in bodies ||
    'body' in bodies
  )
    return undefined
  const search = joinPairs(encodePairs(route, 'query', query, escapeQuery), '&')
  const cookies = joinPairs(encodePairs(route, 'cookie', cookie, encodeURIComponent), '; ')
  const body = bodies.json === undefined ? undefined : encodeJson(bodies.json)
  const url =
    fillPath(path, undefined, (name) => encodeParam(route, name, param[name])).replaceAll(
      ' ',
      '%20',
    ) + (search && `?${search}`)
  const headers = {
    ...mapValues(header, (value) => encodeHeaderValue(value)),
    ...(cookies && { cookie: cookies }),
    ...(body && JSON_BODY),
  }
  return { method: route.method, url, headers, body }
}

function rpcRequest(
  { service, definition, callName, path }: RpcOperation,
  { params = {} }: Inputs,
): CurlRequest {
  const message = {
    jsonrpc: { jsonrpc: '2.0', id: 1, method: callName, params },
    'endpoint-libs': { method: definition.code, seq: 1, params },
    easyrpc: { method: callName, args: params },
    path: params,
  }[service.protocol]
  const url =
    service.protocol === 'path'
      ? `${path.replace(/\/$/, '')}/${encodeURIComponent(callName)}`
      : path
  return { method: 'POST', url, headers: JSON_BODY, body: encodeJson(message) }
}

/** Adds made-up credentials, which pass, unless the operation has a check of its own. */
function withCredentials(request: CurlRequest, operation: Operation): CurlRequest | undefined {
  const { auth, roles } = rulesOf(operation)
  const headers = { ...request.headers }
  let { url } = request
  for (const check of alternativesOf(auth || (roles && 'bearer'))[0] ?? []) {
    if (typeof check === 'function') return undefined
    if (check.type !== 'apiKey')
      headers.authorization = check.type === 'basic' ? `Basic ${btoa('demo:demo')}` : 'Bearer demo'
    else if (check.in === 'query')
      url += `${url.includes('?') ? '&' : '?'}${escapeQuery(check.name)}=demo`
    else if (check.in === 'cookie')
      headers.cookie = [headers.cookie ?? [], `${check.name}=demo`].flat().join('; ')
    else headers[check.name] = 'demo'
  }
  return { ...request, url, headers }
}

/** A curl command that the server will answer with a success, where one can be made. */
export async function tryLine(runtime: Runtime, origin: string): Promise<string | undefined> {
  const ranked = runtime.catalog.operations
    .map((operation) => ({ operation, rank: awkwardness(operation) }))
    .sort((a, b) => a.rank - b.rank)
  for (const { operation } of ranked.slice(0, CANDIDATES)) {
    const inputs = sampleInputs(runtime.faker, operation)
    if ((await validateInputs(operation, inputs)).issues.length) continue
    const plain = operation.service
      ? rpcRequest(operation, inputs)
      : routeRequest(operation, inputs)
    const request = plain && runtime.options.auth ? withCredentials(plain, operation) : plain
    if (!request) continue
    const flags = [
      ...(origin.startsWith('https') ? ['-k'] : []),
      ...(operation.definition.kind === 'stream' ? ['-N'] : []),
    ]
    return toCurl(
      {
        ...request,
        url: origin + runtime.base + (basePathsOf(operation.api)[0] ?? '') + request.url,
      },
      flags,
    )
  }
  return undefined
}
