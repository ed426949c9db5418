import type { Context } from 'hono'
import { matchedRoutes } from 'hono/route'
import type { Answer, Call } from '../pipeline/call.js'
import { bindingsOf, targetOf } from '../request/context.js'
import type { Runtime } from '../runtime/runtime.js'
import { allowsOrigin, corsHeaders } from './cors.js'
import { isBodiless, type Outgoing } from './outgoing.js'

/** One HTTP request on its way through the server. */
export interface Exchange {
  runtime: Runtime
  context: Context
  /** From `performance.now()`. */
  began: number
  call?: Call
}

/** Puts a request and its answer in the journal. */
export function record(
  { runtime, context, began, call }: Exchange,
  answer: Answer,
  sent?: Outgoing,
): void {
  const { req } = context
  const entry = {
    kind: 'request' as const,
    scope: (call?.scope ?? runtime.scopeOf(context)).name,
    method: req.method,
    url: targetOf(context),
    name: call?.operation.name,
    key: call?.operation.key,
    status: answer.status,
    durationMs: performance.now() - began,
    source: answer.source,
    headers: bindingsOf(context).incoming?.headers ?? req.header(),
    inputs: call?.inputs,
    responseHeaders: sent?.headers,
    text: typeof sent?.body === 'string' ? sent.body : answer.text,
    reason: answer.reason ?? answer.warning,
    issues: answer.issues,
    stack: answer.stack,
  }
  runtime.journal.add(entry)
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

/** Whether anything but our own handler can have set headers. Most requests are spared a `Headers` object. */
const mayHaveHeaders = ({ context, call }: Exchange, answer: Answer): boolean =>
  answer.source === 'mock' ||
  !!call?.layers.length ||
  matchedRoutes(context).length > 1 ||
  !!context.req.header('origin')

export function toResponse(
  exchange: Exchange,
  { answer, status, headers, body }: Outgoing,
): Response {
  if (exchange.context.req.method === 'HEAD' && typeof body === 'string') {
    headers = { ...headers, 'content-length': String(new TextEncoder().encode(body).length) }
  }
  return new Response(isBodiless(status) ? null : (body as BodyInit | null), {
    status,
    headers: mayHaveHeaders(exchange, answer) ? finishHeaders(exchange, headers) : headers,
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
  record(exchange, answer, {
    answer,
    status: answer.status,
    headers: Object.fromEntries(headers),
    body: null,
  })
  return new Response(response.body, { status: response.status, headers })
}

/** What is left to answer with once the connection is gone. Without a socket, reading it fails as a lost connection does. */
export function droppedResponse(exchange: Exchange): Response {
  if (bindingsOf(exchange.context).incoming) return new Response(null)
  return new Response(
    new ReadableStream({
      pull: (controller) =>
        controller.error(new TypeError('fetch failed: the connection was dropped')),
    }),
  )
}
