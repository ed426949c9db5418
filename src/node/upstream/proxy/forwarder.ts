import { Agent as HttpAgent, request as httpRequest, type IncomingMessage } from 'node:http'
import { Agent as HttpsAgent, request as httpsRequest } from 'node:https'
import { pipeline, Readable } from 'node:stream'
import type { Context } from 'hono'
import { causeOf, compareAnswer } from '../../../check/index.js'
import type { RouteOperation } from '../../../contract/index.js'
import { isJsonType } from '../../../media-type.js'
import type { Answer, ServerHost } from '../../../server/index.js'
import { bindingsOf, isBodiless, ownRefusal, problem } from '../../../server/index.js'
import type { Recorder } from '../har/recorder.js'
import type { Forwarded } from '../traffic/address.js'
import { addressOf } from '../traffic/address.js'
import { type BodyObserver, readAnswerBody } from '../traffic/answer-body.js'
import { messageObserver, noteMessage, withDrift } from '../traffic/drift.js'
import { decompress, textOf } from '../traffic/encodings.js'
import { headersForBackEnd, headersForBrowser, headersOf } from '../traffic/headers.js'
import { sentBodyOf } from '../traffic/request-body.js'

export const CONNECTING_MS = 10_000

/** nginx's status for a client that left before its answer. */
const CLIENT_LEFT = 499

interface Forwarding {
  /** What the answer is compared with. */
  operation?: RouteOperation
  /** Sent in place of the request's body. */
  body?: string
  /** Set where the caller will read the answer as JSON. */
  wantsText?: boolean
}

/**
 * How long a body may take and still be sent whole. Half of a declared JSON answer is of no use to
 * anyone.
 */
const WAIT_FOR_BODY_MS = { json: 30_000, other: 25 }

async function attachBody(request: Forwarded, context: Context, text?: string): Promise<void> {
  const { body, length, wasDecompressed } =
    text === undefined
      ? await sentBodyOf(context)
      : { body: Buffer.from(text), length: Buffer.byteLength(text), wasDecompressed: true }
  request.body = body
  if (length !== undefined) request.headers['content-length'] = String(length)
  else if (body) request.headers['transfer-encoding'] = 'chunked'
  if (wasDecompressed) delete request.headers['content-encoding']
}

/**
 * An answer that broke off does so for the client too. With a socket to drop, Node's server is
 * spared a stack trace.
 */
function breakOff(context: Context, error: unknown): Promise<never> {
  const socket = bindingsOf(context).incoming?.socket
  socket?.destroy()
  return socket ? new Promise(() => {}) : Promise.reject(error)
}

/** Sends HTTP requests to the one back end. */
export class Forwarder {
  private readonly agent: HttpAgent
  /** Marks what this server sent, so that it knows its own requests when they come back. */
  private readonly via = `1.1 mockdash-${Math.random().toString(36).slice(2, 10)}`

  constructor(
    readonly server: ServerHost,
    private readonly backEnd: URL,
    private readonly recorder: Recorder | undefined,
  ) {
    this.agent = new (backEnd.protocol === 'https:' ? HttpsAgent : HttpAgent)({ keepAlive: true })
    server.onClose(() => this.agent.destroy())
  }

  prepare(context: Context): Forwarded {
    const address = addressOf(
      context,
      this.backEnd,
      this.server.settings.base,
      this.server.api().catalog,
    )
    const headers = headersForBackEnd(context, address)
    if (headers.via?.includes(this.via)) {
      throw ownRefusal(
        508,
        `The proxy's URL ${this.backEnd.origin} leads back to this server. Name the real back end.`,
      )
    }
    headers.via = [headers.via ?? [], this.via].flat().join(', ')
    return { method: context.req.method, address, headers }
  }

  /** Gives the back end's answer, or a 502 that says why there is none. */
  async forward(context: Context, forwarding: Forwarding = {}): Promise<Answer> {
    const request = this.prepare(context)
    await attachBody(request, context, forwarding.body)
    // A 304 would leave nothing to replay.
    if (this.recorder && !request.body) {
      for (const name of ['if-none-match', 'if-modified-since']) delete request.headers[name]
    }
    const began = Date.now()
    try {
      const incoming = await this.send(request, context.req.raw.signal)
      const observers = this.recorder ? [this.recorder.observe(request, incoming, began)] : []
      return await this.receive(context, request, incoming, observers, forwarding)
    } catch (error) {
      if (context.req.raw.signal.aborted) {
        return {
          ...this.unreachable(error),
          status: CLIENT_LEFT,
          reason: 'The client left before the back end answered',
        }
      }
      return this.unreachable(error)
    }
  }

  unreachable(error: unknown): Answer {
    const advice = /cert/i.test(causeOf(error))
      ? 'Trust its certificate with NODE_EXTRA_CA_CERTS.'
      : 'Check that it is running there.'
    const reason = `The back end at ${this.backEnd.origin} did not answer: ${causeOf(error)}. ${advice}`
    const { answer, status, headers, body } = problem({ status: 502, source: 'proxy', reason })
    return {
      ...answer,
      text: body as string,
      response: new Response(body as string, { status, headers }),
    }
  }

  /** Turns what the back end sent into an answer, with its drift. */
  async receive(
    context: Context,
    { method, address }: Forwarded,
    incoming: IncomingMessage,
    observers: BodyObserver[],
    { operation, wantsText }: Forwarding,
  ): Promise<Answer> {
    const { statusCode: status = 0 } = incoming
    const route = operation?.definition
    const headers = headersForBrowser(context, headersOf(incoming), address)
    const isOpenStream = route?.kind === 'stream' && status < 300
    if (isOpenStream && (route.transport === 'sse' || route.transport === 'ndjson')) {
      observers.push(
        messageObserver(route, headers, (message) =>
          noteMessage(this.server, context, { kind: 'sent', operation, ...message }),
        ),
      )
    }
    const isWanted =
      (wantsText || (route && !isOpenStream)) && isJsonType(headers.get('content-type') ?? '')
    const body = await readAnswerBody(
      incoming,
      WAIT_FOR_BODY_MS[isWanted ? 'json' : 'other'],
      observers,
      (error) => breakOff(context, error),
    )
    const hasBody = method !== 'HEAD' && !isBodiless(status)
    const text =
      hasBody && Buffer.isBuffer(body) ? textOf(decompress(body, headers), headers) : undefined
    const isEmpty = !hasBody || (Buffer.isBuffer(body) && !body.length)
    const response = new Response(isEmpty ? null : (body as BodyInit), { status, headers })
    const issues = route ? await compareAnswer(route, { status, headers, text }) : []
    return withDrift({ status, source: 'proxy', response, text }, issues)
  }

  private send(forwarded: Forwarded, signal: AbortSignal): Promise<IncomingMessage> {
    const { method, address, headers, body } = forwarded
    const send = this.backEnd.protocol === 'https:' ? httpsRequest : httpRequest
    return new Promise((resolve, reject) => {
      let isAnswered = false
      // The path is an option of its own, so that nothing in it can name another host.
      const request = send(
        address.origin,
        { method, path: address.target, headers, agent: this.agent, signal },
        (incoming) => {
          isAnswered = true
          resolve(incoming)
        },
      )
      request.on('socket', (socket) => {
        if (!socket.connecting) return
        const timer = setTimeout(
          () => request.destroy(new Error('connecting timed out')),
          CONNECTING_MS,
        ).unref()
        socket.once('connect', () => clearTimeout(timer))
      })
      request.on('error', (error: NodeJS.ErrnoException) => {
        // The back end may close an idle connection just as it is used again.
        const isStale = !isAnswered && !body && request.reusedSocket && error.code === 'ECONNRESET'
        if (isStale) resolve(this.send(forwarded, signal))
        else reject(error)
      })
      if (body instanceof Readable) pipeline(body, request, () => {})
      else request.end(body)
    })
  }
}
