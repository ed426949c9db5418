import type { Inputs } from '../../contract/index.js'
import type { FieldPair } from '../../protocols/index.js'
import { buildCall, buildRequest, encodePath, type RequestBody } from '../../protocols/index.js'
import type { RouteDetail } from '../../server/index.js'
import { SERVER_URL } from '../state/server.js'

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

/** The type of a raw body is always named, so that the curl command sends the same. */
function contentTypeOf({ body, contentType }: RequestBody): string | undefined {
  if (contentType || body === undefined || Array.isArray(body)) return contentType
  return (body instanceof File && body.type) || 'text/plain'
}

export function toWireRequest(route: RouteDetail, inputs: Inputs): WireRequest {
  const method = route.method ?? 'POST'
  const path = encodePath(route, route.path, inputs.param)
  const call =
    route.rpc && buildCall({ ...route.rpc, path, name: route.call ?? '', params: inputs.params })
  // A form is sent even where none of its fields is filled in.
  const form = route.body?.in === 'form' ? (inputs.form ?? {}) : undefined
  const parts = buildRequest(
    { method, styles: route.styles, accepts: route.body?.contentTypes },
    { ...inputs, form },
  )

  const { headers, cookies, search } = parts
  const contentType = call ? 'application/json' : contentTypeOf(parts)
  if (contentType) headers['content-type'] = contentType
  // An endpoint may share the stream's route, and `Accept` then decides.
  const streamType = STREAM_TYPES[route.transport ?? '']
  if (streamType) headers.accept = `${streamType}, */*`

  const url = SERVER_URL + route.prefix + (call?.path ?? path) + search
  const body = call?.body ?? parts.body
  const shownBody = body instanceof URLSearchParams ? `${body}` : (body as WireRequest['body'])
  return { method, url, headers, cookies, body: shownBody }
}
