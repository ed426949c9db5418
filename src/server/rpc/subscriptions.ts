import type { RpcRequest, ServerCodec } from '../../protocols/index.js'
import { longIntegers } from '../../schema/index.js'
import type { Channel } from '../pipeline/channel.js'
import { LIMITS } from '../validation/limits.js'
import { Refusal } from '../validation/refusal.js'
import { encodeFrame } from './encode-frame.js'

/** A connection on which the server may speak unasked. */
export interface PushConnection {
  send(text: string): void
  unread(): number
}

/** The open subscriptions of one connection. */
export class Subscriptions {
  private readonly open = new Map<Channel, RpcRequest>()

  constructor(
    private readonly codec: ServerCodec,
    private readonly pushConnection: PushConnection,
  ) {}

  /**
   * Lists a channel. Gives what lets its messages flow, which must wait until the call's result is
   * out.
   */
  add(request: RpcRequest, channel: Channel): () => void {
    if (this.open.size >= LIMITS.subscriptionsPerSocket) {
      throw new Refusal(
        429,
        `A connection may hold at most ${LIMITS.subscriptionsPerSocket} subscriptions; end some first`,
      )
    }
    this.open.set(channel, request)
    void channel.closed.then(() => this.open.delete(channel))
    let position = 0
    const { definition } = channel.call.operation
    const itemSchema = definition.kind === 'call' ? definition.stream : undefined
    return () =>
      channel.attach({
        write: ({ data }) => {
          const item = longIntegers.markValue(data, itemSchema)
          const text = encodeFrame(this.codec.push?.(request, item, position++))
          this.pushConnection.send(text)
          return text
        },
        unread: () => this.pushConnection.unread(),
        close: () => {},
        cut: () => channel.call.connection.drop(),
      })
  }

  /** Ends the subscriptions to a request's method that came before it. */
  endEarlier(request: RpcRequest): void {
    const requests = [...this.open.values()]
    const earlier = requests.slice(0, Math.max(requests.indexOf(request), 0))
    this.end((other) => other.method === request.method && earlier.includes(other))
  }

  /** Ends those whose request passes the test, and says whether there were any. */
  end(test: (request: RpcRequest) => boolean): boolean {
    const ended = [...this.open].filter(([, request]) => test(request))
    for (const [channel] of ended) channel.close()
    return ended.length > 0
  }
}
