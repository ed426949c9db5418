import type { ServiceDefinition } from '../../contract/index.js'
import {
  CLIENT_CODECS,
  encodeJson,
  HANDSHAKE_SEQ,
  handshakeProtocols,
  isRpcError,
  jsonOrText,
  type OutgoingCall,
  parseWire,
  type RpcReply,
  readHttpReply,
} from '../../protocols/index.js'
import { isVoid, type Schema } from '../../schema/index.js'
import { checkInput } from '../core/encode-request.js'
import {
  invalidResponse,
  isApiError,
  isNetworkError,
  NetworkError,
  type Target,
  toNetworkError,
} from '../core/errors.js'
import { dataOf, exchange, type Outcome } from '../core/exchange.js'
import type { CallArgs, ClientState } from '../core/options.js'
import { createQueue, type Queue } from '../core/queue.js'
import { onAbort, startDeadline } from '../core/timing.js'
import { buildUrl } from '../core/url.js'
import { socketChannel, type Waiter, type Waiters } from './channel.js'

export type Call = Omit<OutgoingCall, 'id'>

/** The calls of one client to one service. */
interface Session {
  /** Gives the results in order. A batch travels as one message where the protocol has batches. */
  invoke(calls: Call[], args?: CallArgs, isBatch?: boolean): Promise<unknown[]>
  handshake(call: Call, args?: CallArgs): Promise<unknown>
  subscribe(call: Call, args?: CallArgs): AsyncGenerator<unknown>
  close(): void
}

async function checkOutput(
  schema: Schema | undefined,
  body: unknown,
  target: Target,
): Promise<unknown> {
  if (!schema || isVoid(schema)) return undefined
  const { data, error } = await parseWire(schema, body)
  if (error) throw invalidResponse(error, { ...target, body })
  return data
}

export function createSession(client: ClientState, service: ServiceDefinition): Session {
  const { defaults } = client
  const { protocol } = service
  const { transport = protocol === 'endpoint-libs' ? 'websocket' : undefined } = defaults
  const codec = CLIENT_CODECS[protocol]
  const target = { url: buildUrl({ ...service, errors: undefined }, defaults), method: 'POST' }
  let lastId = HANDSHAKE_SEQ

  const repliesIn = (body: unknown, status?: number): RpcReply[] =>
    (protocol === 'jsonrpc' ? [body].flat() : [body]).flatMap(
      (message) => codec.read(message, status) ?? [],
    )
  const decoded = (message: unknown): unknown =>
    typeof message === 'string' ? jsonOrText(message) : message
  const deliver = (frame: unknown, waiters: Waiters): void => {
    for (const reply of repliesIn(decoded(frame))) waiters.get(reply.id)?.hear(reply)
  }
  const channel = socketChannel(defaults, target, deliver)

  /** Sends by HTTP or the transport function, where the one answer has to settle every waiter. */
  const post = async (
    text: string,
    name: string,
    waiters: Waiters,
    args: CallArgs & { signal: AbortSignal },
  ): Promise<void> => {
    const onNotification = (message: unknown): void => deliver(message, waiters)
    const url = protocol === 'path' ? `${target.url.replace(/\/$/, '')}/${name}` : target.url
    const outgoing = { ...target, url, body: text, headers: { 'Content-Type': 'application/json' } }
    const read = async (response: Response): Promise<Outcome<[string, number]>> => ({
      data: [await response.text(), response.status],
    })
    const [answer, status = 200] =
      typeof transport === 'function'
        ? [
            await transport(JSON.parse(text), {
              service,
              name,
              onNotification,
              signal: args.signal,
            }),
          ]
        : dataOf(await exchange(client, args, outgoing, read))
    const body = answer === '' ? undefined : decoded(answer)
    const replies = repliesIn(body, status)
    const refusal =
      replies.find(({ id }) => id == null) ??
      (status >= 300 ? readHttpReply(body, status) : undefined)
    for (const [id, { hear }] of waiters) {
      hear(
        replies.find((reply) => reply.id === id) ??
          refusal ?? { error: new NetworkError('No reply to the call', target) },
      )
    }
  }

  /**
   * Sends requests and gives their results. A subscription's `stream` also gets all that follows.
   */
  const ask = async (
    requests: OutgoingCall[],
    args: CallArgs | undefined,
    waiters: Waiters,
    isBatch?: boolean,
    stream?: Queue<RpcReply>,
  ): Promise<unknown[]> => {
    const options = { ...defaults, ...args }
    const [first] = requests
    if (!first) return []
    const messages = requests.map(codec.write)
    const text = encodeJson(isBatch ? messages : messages[0])
    const socketText = first.id === HANDSHAKE_SEQ ? undefined : text
    const { signal, passed, clear } = startDeadline(options.timeout, options.signal)
    const resultOf = (request: OutgoingCall): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const waiter: Waiter = {
          text: request === first ? socketText : undefined,
          hear(reply) {
            stream?.push(reply)
            if ('error' in reply) reject(reply.error)
            else if ('result' in reply) {
              waiter.end = stream?.end
              resolve(checkOutput(request.definition.response, reply.result, target))
            }
          },
        }
        waiters.set(request.id, waiter)
      })
    const send = async (): Promise<void> => {
      if (signal.aborted) return
      if (waiters !== channel.waiters)
        return post(text, first.name, waiters, {
          ...args,
          signal: (stream && args?.signal) || signal,
        })
      channel.open()
      channel.send(socketText)
    }
    try {
      const answered = Promise.all(requests.map(resultOf))
      return (await Promise.race([Promise.all([answered, send()]), passed]))[0]
    } catch (cause) {
      throw isRpcError(cause) || isApiError(cause) || isNetworkError(cause)
        ? cause
        : toNetworkError(cause, target, options.signal)
    } finally {
      clear()
      if (!stream) for (const { id } of requests) waiters.delete(id)
    }
  }

  const prepare = async (call: Call, id = ++lastId): Promise<OutgoingCall> => ({
    ...call,
    id,
    params: await checkInput(call.definition.params, call.params, 'params', target),
  })
  const invoke: Session['invoke'] = async (calls, args, isBatch) => {
    const requests = await Promise.all(calls.map((call) => prepare(call)))
    const groups =
      isBatch && protocol === 'jsonrpc' ? [requests] : requests.map((request) => [request])
    const results = groups.map((group) =>
      ask(group, args, transport === 'websocket' ? channel.waiters : new Map(), group === requests),
    )
    return (await Promise.all(results)).flat()
  }

  return {
    invoke,
    close: () => channel.close(),
    async handshake(call, args) {
      const request = await prepare(call, HANDSHAKE_SEQ)
      channel.close(handshakeProtocols(request))
      return (await ask([request], args, channel.waiters))[0]
    },
    async *subscribe(call, args) {
      const { signal: outer, bufferLimit, onResult, onError } = { ...defaults, ...args }
      const request = await prepare(call)
      const { response, stream: itemSchema } = call.definition
      const waiters = typeof transport === 'function' ? new Map() : channel.waiters
      const stream = createQueue<RpcReply>(undefined, bufferLimit)
      const lifetime = new AbortController()
      const { signal } = lifetime
      const stopListening = onAbort(outer, () => {
        stream.end(toNetworkError(outer?.reason, target, outer))
        lifetime.abort(outer?.reason)
      })
      try {
        await ask([request], { ...args, signal }, waiters, false, stream)
        for await (const reply of stream.items) {
          if ('error' in reply) throw reply.error
          if ('result' in reply) onResult?.(await checkOutput(response, reply.result, target))
          else {
            try {
              yield await checkOutput(itemSchema, reply.item, target)
            } catch (error) {
              if (!onError) throw error
              onError(error as Error)
            }
          }
        }
      } finally {
        stopListening()
        const unsubscribe = waiters.delete(request.id) && codec.unsubscribe?.(request, ++lastId)
        if (unsubscribe && waiters === channel.waiters) channel.send(encodeJson(unsubscribe))
        else if (unsubscribe)
          post(encodeJson(unsubscribe), call.name, new Map(), { signal }).catch(() => {})
        lifetime.abort()
        // A socket that was opened only for subscriptions would keep a process alive.
        if (transport !== 'websocket' && !channel.waiters.size) channel.close()
      }
    },
  }
}
