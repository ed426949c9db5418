import type { RpcReply } from '../../protocols/index.js'
import { NetworkError, type Target } from '../core/errors.js'
import type { CallArgs } from '../core/options.js'
import { OPEN, openSocket, type Socket } from '../core/socket.js'

/** A call that waits for its reply, or a subscription that waits for its messages. */
export interface Waiter {
  onReply(reply: RpcReply): void
  /** What to send whenever the socket opens. */
  text?: string
  /**
   * Ends a subscription quietly. Only one that the server has accepted has it, and so outlives a
   * connection.
   */
  end?(): void
}

/** Waiters by the id of their request. */
export type Waiters = Map<unknown, Waiter>

export interface SocketChannel {
  waiters: Waiters
  /** Opens the socket, unless there is one. */
  open(): void
  /** Sends if the socket is open. Otherwise the waiters' texts are sent once it is. */
  send(text: string | undefined): void
  /** Fails the calls and ends the subscriptions. The next socket offers `protocols`. */
  close(protocols?: string[]): void
}

/**
 * The one socket of a service. It opens for the first call, and reconnects only while there are
 * subscriptions.
 */
export function socketChannel(
  options: CallArgs,
  target: Target,
  onFrame: (frame: unknown, waiters: Waiters) => void,
): SocketChannel {
  const waiters: Waiters = new Map()
  let socket: Socket | undefined
  let protocols: string[] | undefined
  /** Stands for the socket in use, so that late events of an earlier one change nothing. */
  let generation = 0

  const send = (text: string | undefined): void => {
    if (text && socket?.readyState === OPEN) socket.sendRaw(text)
  }
  const drop = (): void => {
    generation++
    socket?.close()
    socket = undefined
  }
  const closedError = (): Error => new NetworkError('WebSocket closed', target)
  /** Fails the calls. Subscriptions wait for the next connection, if there will be one. */
  const onDisconnect = (isFinal: boolean, failure: Error | undefined): void => {
    const all = [...waiters.values()]
    const reconnects = !isFinal && all.some(({ end }) => end)
    if (!reconnects) drop()
    for (const { onReply, end } of all) {
      const survives = reconnects && end
      if (!survives) onReply({ error: failure ?? closedError() })
    }
  }
  const open = (): void => {
    const own = generation
    socket ??= openSocket(
      target.url,
      { reconnect: true, ...options, protocols },
      {
        frame: (frame) => own === generation && onFrame(frame, waiters),
        status(status, failure) {
          if (own !== generation) return
          if (status === 'open') for (const { text } of waiters.values()) send(text)
          else if (failure || status === 'closed') onDisconnect(status === 'closed', failure)
        },
      },
    )
  }
  const close = (next?: string[]): void => {
    protocols = next
    drop()
    for (const { onReply, end } of waiters.values()) {
      if (end) end()
      else onReply({ error: closedError() })
    }
    waiters.clear()
  }
  return { waiters, open, send, close }
}
