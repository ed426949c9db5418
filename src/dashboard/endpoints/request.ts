import type { CallDefinition } from '../../contract/endpoint.js'
import type { Inputs } from '../../contract/inputs.js'
import { fillPath } from '../../contract/path.js'
import { mapValues } from '../../objects.js'
import {
  encodeHeaderValue,
  encodePairs,
  encodeParam,
  escapeQuery,
  type FieldPair,
  joinPairs,
} from '../../protocols/encode-fields.js'
import { easyRpcClient } from '../../protocols/rpc/easyrpc.js'
import { endpointLibsClient } from '../../protocols/rpc/endpoint-libs.js'
import { jsonRpcClient } from '../../protocols/rpc/jsonrpc.js'
import { pathClient } from '../../protocols/rpc/path.js'
import { styleOf } from '../../protocols/styles.js'
import type { RouteDetail } from '../../server/control/types.js'
import { SERVER_URL } from '../state/server.js'

const CODECS = {
  jsonrpc: jsonRpcClient,
  'endpoint-libs': endpointLibsClient,
  easyrpc: easyRpcClient,
  path: pathClient,
}
const STREAM_TYPES: Record<string, string> = {
  sse: 'text/event-stream',
  ndjson: 'application/x-ndjson',
}

/** A request as it travels. */
export interface WireRequest {
  method: string
  url: string
  headers: Record<string, string>
  /** Escaped. They are apart from the headers, since a page cannot set `Cookie`. */
  cookies: FieldPair[]
  /** A list is a multipart form. On a socket, this is the first message. */
  body?: string | File | FieldPair[]
}

export const usesSocket = ({ transport, rpc, messages }: RouteDetail): boolean =>
  transport === 'websocket' || rpc?.protocol === 'endpoint-libs' || (!!rpc && messages.length > 0)

function bodyOf(
  route: RouteDetail,
  { json, form, body, params }: Inputs,
): [body?: WireRequest['body'], contentType?: string] {
  const declared = (pattern: RegExp): string | undefined =>
    route.body?.contentTypes.find((type) => pattern.test(type))
  if (route.rpc) {
    const definition = { code: route.rpc.code } as CallDefinition
    const message = CODECS[route.rpc.protocol].write({
      id: 1,
      name: route.call ?? '',
      definition,
      params,
    })
    return [JSON.stringify(message), 'application/json']
  }
  if (route.method === 'GET' || route.method === 'HEAD') return []
  if (json !== undefined)
    return [JSON.stringify(json), declared(/^[^*]+json/) ?? 'application/json']
  if (body !== undefined)
    return [
      body as string | File,
      declared(/^[^*]+$/) ?? ((body instanceof File && body.type) || 'text/plain'),
    ]
  if (route.body?.in !== 'form') return []
  const pairs = encodePairs(route, 'form', form ?? {})
  const isText = pairs.every(([, value]) => typeof value === 'string')
  const type = isText && declared(/urlencoded/)
  return type ? [`${new URLSearchParams(pairs as string[][])}`, type] : [pairs]
}

export function toWireRequest(route: RouteDetail, inputs: Inputs): WireRequest {
  const { param = {}, query = {}, header = {}, cookie = {} } = inputs
  const path = fillPath(route.path, undefined, (name) => {
    if (param[name] === undefined) throw new Error(`The path needs a value for ${name}`)
    return encodeParam(route, name, param[name])
  })
  const called =
    route.rpc?.protocol === 'path'
      ? `${path.replace(/\/$/, '')}/${encodeURIComponent(route.call ?? '')}`
      : path
  const search = joinPairs(encodePairs(route, 'query', query, escapeQuery), '&')
  const [body, contentType] = bodyOf(route, inputs)
  const accept = STREAM_TYPES[route.transport ?? '']
  return {
    method: route.method ?? 'POST',
    url: SERVER_URL + route.prefix + called.replaceAll(' ', '%20') + (search && `?${search}`),
    headers: {
      ...mapValues(header, (value, name) =>
        encodeHeaderValue(value, styleOf(route, 'header', name)),
      ),
      ...(contentType && { 'content-type': contentType }),
      // An endpoint may share the stream's route, and `Accept` then decides.
      ...(accept && { accept: `${accept}, */*` }),
    },
    cookies: encodePairs(route, 'cookie', cookie, encodeURIComponent),
    body,
  }
}
