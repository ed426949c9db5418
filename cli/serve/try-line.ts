import type { Inputs, Operation, RouteOperation, RpcOperation } from '../../src/contract/index.js'
import { alternativesOf, basePathsOf, paramNames, rulesOf } from '../../src/contract/index.js'
import { sampleInputs } from '../../src/fake/index.js'
import {
  buildCall,
  buildRequest,
  type CurlRequest,
  encodePath,
  escapeQuery,
  joinPairs,
  toCurl,
} from '../../src/protocols/index.js'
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
  inputs: Inputs,
): CurlRequest | undefined {
  if (
    (route.kind === 'stream' && route.transport === 'websocket') ||
    'form' in inputs ||
    'body' in inputs
  )
    return undefined
  const { search, headers, cookies, body, contentType } = buildRequest(route, inputs)
  if (cookies.length) headers.cookie = joinPairs(cookies, '; ')
  if (contentType) headers['content-type'] = contentType
  const url = encodePath(route, path, inputs.param) + search
  return { method: route.method, url, headers, body: body as string | undefined }
}

function rpcRequest(
  { service, definition, callName, path }: RpcOperation,
  { params = {} }: Inputs,
): CurlRequest {
  const { protocol } = service
  const call = buildCall({ protocol, path, name: callName, code: definition.code, params })
  return { method: 'POST', url: call.path, headers: JSON_BODY, body: call.body }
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
