import type { ServiceDefinition } from '../../contract/index.js'
import {
  CLIENT_CODECS,
  encodeSmallJson,
  HANDSHAKE_SEQ,
  handshakeProtocols,
  isRpcError,
  type OutgoingCall,
  parseWire,
  type RpcReply,
} from '../../protocols/index.js'
import { includedLongIntegers, isVoid, type Schema } from '../../schema/index.js'
import { checkInput } from '../core/encode-request.js'
import {
  invalidResponse,
  isApiError,
  isNetworkError,
  type Target,
  toNetworkError,
} from '../core/errors.js'
import type { CallArgs, ClientState } from '../core/options.js'
import { createQueue, type Queue } from '../core/queue.js'
import { onAbort, startDeadline } from '../core/timing.js'
import type { Waiter, Waiters } from './channel.js'
import { createConnection } from './connection.js'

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
  received: unknown,
  target: Target,
): Promise<unknown> {
  if (!schema || isVoid(schema)) return undefined
  const body = includedLongIntegers?.unmarkValue(received, schema) ?? received
  const { data, error } = await parseWire(schema, body)
  if (error) throw invalidResponse(error, { ...target, body })
  return data
}

export function createSession(client: ClientState, service: ServiceDefinition): Session {
  const { defaults } = client
  const { protocol } = service
  const { target, transport, channel, post } = createConnection(client, service)
  const codec = CLIENT_CODECS[protocol]

  let lastId = HANDSHAKE_SEQ

  /**
   * Sends requests and gives their results. A subscription's `stream` also gets all that follows.
   */
  const sendRequests = async (
    requests: OutgoingCall[],
    args: CallArgs | undefined,
    waiters: Waiters,
    isBatch?: boolean,
    stream?: Queue<RpcReply>,
  ): Promise<unknown[]> => {
    const options = { ...defaults, ...args }
    const [first] = requests
    if (!first) return []
    // A transport function takes values, in which a 64-bit integer stays its digits.
    const integers = typeof transport === 'function' ? undefined : includedLongIntegers
    const messages = requests.map(({ params, ...call }) =>
      codec.write({
        ...call,
        params: integers?.markValue(params, call.definition.params) ?? params,
      }),
    )
    const marked = encodeSmallJson(isBatch ? messages : messages[0])
    const text = integers?.unmarkText(marked) ?? marked
    // A handshake has travelled already, as the socket's subprotocols.
    const socketText = first.id === HANDSHAKE_SEQ ? undefined : text
    const { signal, passed, clear } = startDeadline(options.timeout, options.signal)
    const resultOf = (request: OutgoingCall): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const waiter: Waiter = {
          text: request === first ? socketText : undefined,
          onReply(reply) {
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
      if (waiters !== channel.waiters) {
        // A subscription outlives the deadline of its first reply.
        const lifetime = (stream && args?.signal) || signal
        return post(text, first.name, waiters, { ...args, signal: lifetime })
      }
      channel.open()
      channel.send(socketText)
    }
    try {
      const answered = Promise.all(requests.map(resultOf))
      const [results] = await Promise.race([Promise.all([answered, send()]), passed])
      return results
    } catch (cause) {
      if (isRpcError(cause) || isApiError(cause) || isNetworkError(cause)) throw cause
      throw toNetworkError(cause, target, options.signal)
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
    const isOneMessage = isBatch && protocol === 'jsonrpc'
    const groups = isOneMessage ? [requests] : requests.map((request) => [request])
    const results = groups.map((group) => {
      const waiters = transport === 'websocket' ? channel.waiters : new Map()
      return sendRequests(group, args, waiters, isOneMessage)
    })
    return (await Promise.all(results)).flat()
  }

  const unsubscribe = (subscription: OutgoingCall, waiters: Waiters, signal: AbortSignal): void => {
    const message = codec.unsubscribe?.(subscription, ++lastId)
    if (!message) return
    const text = encodeSmallJson(message)
    if (waiters === channel.waiters) channel.send(text)
    else post(text, subscription.name, new Map(), { signal }).catch(() => {})
  }

  return {
    invoke,
    close: () => channel.close(),
    async handshake(call, args) {
      const request = await prepare(call, HANDSHAKE_SEQ)
      channel.close(handshakeProtocols(request))
      return (await sendRequests([request], args, channel.waiters))[0]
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
        await sendRequests([request], { ...args, signal }, waiters, false, stream)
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
        const wasOpen = waiters.delete(request.id)
        if (wasOpen) unsubscribe(request, waiters, signal)
        lifetime.abort()
        // A socket that was opened only for subscriptions would keep a process alive.
        if (transport !== 'websocket' && !channel.waiters.size) channel.close()
      }
    },
  }
}
