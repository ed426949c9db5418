import type { ServiceDefinition } from '../../contract/index.js'
import { CLIENT_CODECS, jsonOrText, type RpcReply, readHttpReply } from '../../protocols/index.js'
import { includedLongIntegers } from '../../schema/index.js'
import { NetworkError, type Target } from '../core/errors.js'
import { dataOf, exchange } from '../core/exchange.js'
import type { CallArgs, ClientState } from '../core/options.js'
import { buildUrl } from '../core/url.js'
import { type SocketChannel, socketChannel, type Waiters } from './channel.js'

type PostArgs = CallArgs & { signal: AbortSignal }

interface Answer {
  /** A value, or JSON text. */
  message: unknown
  status: number
}

/** The ways by which messages reach one service. */
export interface Connection {
  target: Target
  transport: CallArgs['transport']
  channel: SocketChannel
  /** Sends by HTTP or the transport function, where the one answer has to settle every waiter. */
  post(text: string, callName: string, waiters: Waiters, args: PostArgs): Promise<void>
}

const decode = (message: unknown): unknown =>
  typeof message === 'string' ? jsonOrText(message, includedLongIntegers?.parseMarked) : message

const rounded = (message: unknown): unknown =>
  includedLongIntegers?.unmarkValue(message, undefined) ?? message

export function createConnection(client: ClientState, service: ServiceDefinition): Connection {
  const { defaults } = client
  const { protocol } = service
  const { read } = CLIENT_CODECS[protocol]
  const { transport = protocol === 'endpoint-libs' ? 'websocket' : undefined } = defaults
  const target = { url: buildUrl(service, defaults), method: 'POST' }

  function repliesIn(body: unknown, status?: number): RpcReply[] {
    const messages = protocol === 'jsonrpc' ? [body].flat() : [body]
    return messages.flatMap((message) => {
      const reply = read(message, status)
      // No schema will be asked about the integers of an error.
      const isError = reply && 'error' in reply
      return (isError ? read(rounded(message), status) : reply) ?? []
    })
  }

  function deliver(frame: unknown, waiters: Waiters): void {
    for (const reply of repliesIn(decode(frame))) waiters.get(reply.id)?.onReply(reply)
  }

  async function send(
    text: string,
    name: string,
    waiters: Waiters,
    args: PostArgs,
  ): Promise<Answer> {
    if (typeof transport === 'function') {
      const onNotification = (message: unknown): void => deliver(message, waiters)
      const context = { service, name, onNotification, signal: args.signal }
      return { message: await transport(JSON.parse(text), context), status: 200 }
    }
    const url = protocol === 'path' ? `${target.url.replace(/\/$/, '')}/${name}` : target.url
    const outgoing = { ...target, url, body: text, headers: { 'Content-Type': 'application/json' } }
    const outcome = await exchange(client, args, outgoing, async (response) => {
      const message = await (response.ok ? response.text() : response.text().catch(() => ''))
      return { data: { message, status: response.status } }
    })
    return dataOf(outcome)
  }

  const post: Connection['post'] = async (text, callName, waiters, args) => {
    const { message, status } = await send(text, callName, waiters, args)
    const body = message === '' ? undefined : decode(message)
    const replies = repliesIn(body, status)
    const httpRefusal = status >= 300 ? readHttpReply(rounded(body), status) : undefined
    const replyToAll = replies.find(({ id }) => id == null) ?? httpRefusal
    for (const [id, { onReply }] of waiters) {
      const reply = replies.find((candidate) => candidate.id === id) ?? replyToAll
      onReply(reply ?? { error: new NetworkError('No reply to the call', target) })
    }
  }

  return { target, transport, channel: socketChannel(defaults, target, deliver), post }
}
