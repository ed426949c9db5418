import type { Inputs, Operation, RouteOperation, RpcOperation } from '../../src/contract/index.js'
import { alternativesOf, basePathsOf, paramNames, rulesOf } from '../../src/contract/index.js'
import type { Faker } from '../../src/fake/index.js'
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
import { type ServerOptions, validateInputs } from '../../src/server/index.js'

const CANDIDATES = 5
const JSON_BODY = { 'content-type': 'application/json' }

/** The lower an operation's rank, the better it is as a first call: a read, with few parameters. */
const RANKS = { read: 0, call: 10, stream: 20, write: 30, deprecated: 5, rootPath: 0.5 }

function rankOfKind({ definition }: Operation): number {
  if (definition.kind !== 'endpoint') return RANKS[definition.kind]
  return definition.method === 'GET' ? RANKS.read : RANKS.write
}

function rankOf(operation: Operation): number {
  const { definition, path } = operation
  let rank = rankOfKind(operation)
  if (definition.deprecated) rank += RANKS.deprecated
  if (path.includes(':')) rank += paramNames(path).length
  if (path === '/') rank += RANKS.rootPath
  return rank
}

function routeRequest(
  { definition: route, path }: RouteOperation,
  inputs: Inputs,
): CurlRequest | undefined {
  if (
    (route.kind === 'stream' && route.transport === 'websocket') ||
    'form' in inputs ||
    'body' in inputs
  ) {
    return undefined
  }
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

function isOpenToAll(operation: Operation): boolean {
  const { auth, roles } = rulesOf(operation)
  const ways = alternativesOf(auth)
  return !roles && (ways.length === 0 || ways.some((checks) => checks.length === 0))
}

/** Adds made-up credentials, which pass, unless the operation has a check of its own. */
function withCredentials(request: CurlRequest, operation: Operation): CurlRequest | undefined {
  const { auth, roles } = rulesOf(operation)
  const headers = { ...request.headers }
  let { url } = request
  for (const check of alternativesOf(auth || (roles && 'bearer'))[0] ?? []) {
    if (typeof check === 'function') return undefined
    if (check.type !== 'apiKey') {
      headers.authorization = check.type === 'basic' ? `Basic ${btoa('demo:demo')}` : 'Bearer demo'
    } else if (check.in === 'query') {
      url += `${url.includes('?') ? '&' : '?'}${escapeQuery(check.name)}=demo`
    } else if (check.in === 'cookie') {
      headers.cookie = [headers.cookie ?? [], `${check.name}=demo`].flat().join('; ')
    } else headers[check.name] = 'demo'
  }
  return { ...request, url, headers }
}

/** A curl command that the server will answer with a success, where one can be made. */
export async function tryLine(
  operations: readonly Operation[],
  faker: Faker,
  apiUrl: string,
  { auth, strictAuth }: Pick<ServerOptions, 'auth' | 'strictAuth'>,
): Promise<string | undefined> {
  // Strict auth refuses made-up credentials.
  const callable = strictAuth ? operations.filter(isOpenToAll) : operations
  const needsCredentials = auth && !strictAuth
  const ranked = callable
    .map((operation) => ({ operation, rank: rankOf(operation) }))
    .sort((a, b) => a.rank - b.rank)
  for (const { operation } of ranked.slice(0, CANDIDATES)) {
    const inputs = sampleInputs(faker, operation)
    const { issues } = await validateInputs(operation, inputs)
    if (issues.length) continue
    const plain = operation.service
      ? rpcRequest(operation, inputs)
      : routeRequest(operation, inputs)
    const request = plain && needsCredentials ? withCredentials(plain, operation) : plain
    if (!request) continue
    const flags: string[] = []
    if (apiUrl.startsWith('https')) flags.push('-k')
    if (operation.definition.kind === 'stream') flags.push('-N')
    const [basePath = ''] = basePathsOf(operation.api)
    return toCurl(
      { ...request, url: apiUrl + basePath + request.url },
      flags,
      process.platform === 'win32',
    )
  }
  return undefined
}
