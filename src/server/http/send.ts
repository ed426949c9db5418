import type { Context } from 'hono'
import { matchedRoutes } from 'hono/route'
import type { Answer, EncodedAnswer } from '../pipeline/call.js'
import { bindingsOf, requestHeaders, targetOf } from '../request/context.js'
import { allowsOrigin, corsHeaders } from './cors.js'
import type { Exchange } from './exchange.js'
import { COOKIE_SEPARATOR, isBodiless, type Outgoing } from './outgoing.js'

/** Puts a request and its answer in the journal. */
export function record(
  { runtime, context, began, call }: Exchange,
  answer: Answer,
  sent?: EncodedAnswer,
): void {
  const { journal, scopes } = runtime.state
  journal.add({
    kind: 'request',
    scope: (call?.scope ?? scopes.of(context)).name,
    method: context.req.method,
    url: targetOf(context),
    name: call?.operation.name,
    key: call?.operation.key,
    status: answer.status,
    durationMs: performance.now() - began,
    source: answer.source,
    headers: requestHeaders(context),
    inputs: call?.inputs,
    responseHeaders: sent?.headers,
    text: typeof sent?.body === 'string' ? sent.body : answer.text,
    reason: answer.reason ?? answer.warning,
    notes: answer.notes,
    issues: answer.issues,
    stack: answer.stack,
  })
}

/** Adds the headers that a mock or a middleware set through Hono, and those of CORS. */
function finishHeaders({ runtime, context }: Exchange, given: HeadersInit): Headers {
  const headers = new Headers(given)
  for (const [name, value] of context.newResponse(null).headers) {
    if (name === 'set-cookie') headers.append(name, value)
    else headers.set(name, value)
  }
  const origin = context.req.header('origin')
  if (origin && allowsOrigin(runtime, origin)) {
    for (const [name, value] of Object.entries(corsHeaders(origin, headers.keys()))) {
      if (name === 'vary') headers.append(name, value)
      else headers.set(name, value)
    }
  }
  return headers
}

/**
 * Whether anything but our own handler can have set headers. Most requests are spared a `Headers`
 * object.
 */
const mayHaveHeaders = ({ context, call }: Exchange, answer: Answer): boolean =>
  answer.source === 'mock' ||
  !!call?.layers.length ||
  matchedRoutes(context).length > 1 ||
  !!context.req.header('origin')

function withSeparateCookies(headers: Record<string, string>): HeadersInit {
  if (!headers['set-cookie']?.includes(COOKIE_SEPARATOR)) return headers
  const { 'set-cookie': cookies = '', ...others } = headers
  const separate = new Headers(others)
  for (const cookie of cookies.split(COOKIE_SEPARATOR)) separate.append('set-cookie', cookie)
  return separate
}

function withJoinedCookies(headers: Headers): Record<string, string> {
  const joined = Object.fromEntries(headers)
  if (joined['set-cookie']) joined['set-cookie'] = headers.getSetCookie().join(COOKIE_SEPARATOR)
  return joined
}

export function toResponse(
  exchange: Exchange,
  { answer, status, headers, body }: Outgoing,
): Response {
  if (exchange.context.req.method === 'HEAD' && typeof body === 'string') {
    headers = { ...headers, 'content-length': String(new TextEncoder().encode(body).length) }
  }
  const sent = withSeparateCookies(headers)
  return new Response(isBodiless(status) ? null : (body as BodyInit | null), {
    status,
    headers: mayHaveHeaders(exchange, answer) ? finishHeaders(exchange, sent) : sent,
  })
}

export function send(exchange: Exchange, outgoing: Outgoing): Response {
  const response = toResponse(exchange, outgoing)
  record(exchange, outgoing.answer, outgoing)
  return response
}

/** Passes on a finished response, from a mock or an upstream. */
export function relay(exchange: Exchange, answer: Answer, response: Response): Response {
  const headers = finishHeaders(exchange, response.headers)
  record(exchange, answer, { headers: withJoinedCookies(headers), body: null })
  return new Response(response.body, { status: response.status, headers })
}

/**
 * What is left to answer with once the connection is gone. Without a socket, reading it fails as a
 * lost connection does.
 */
export function droppedResponse(context: Context): Response {
  if (bindingsOf(context).incoming) return new Response(null)
  return new Response(
    new ReadableStream({
      pull: (controller) =>
        controller.error(new TypeError('fetch failed: the connection was dropped')),
    }),
  )
}
