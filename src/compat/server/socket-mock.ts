import type { WSContext, WSEvents } from 'hono/ws'
import type { Channel } from '../../server/index.js'
import { checked } from './stream-mock.js'

type Handler = (first: object, second: unknown) => unknown
type Handlers = Partial<Record<'onOpen' | 'onMessage' | 'onClose' | 'onError', Handler>>

/**
 * Gives an object the members of a validating socket, where it has none of those names, without
 * listing them.
 */
function asSocket<Target extends object>(
  target: Target,
  channel: Channel,
  socket: WSContext,
): Target {
  const members: Record<string, () => unknown> = {
    send: () => (data: unknown) =>
      channel.push(checked(channel, { data }, 'Invalid WebSocket message'), 'mock'),
    close: () => (code?: number, reason?: string) => socket.close(code, reason),
    readyState: () => socket.readyState,
    url: () => socket.url,
    protocol: () => socket.protocol,
    raw: () => socket.raw,
  }
  for (const [name, get] of Object.entries(members)) {
    if (!(name in target)) Object.defineProperty(target, name, { get })
  }
  return target
}

/**
 * mock-dash calls `onMessage(event, ws)`, and its README shows `onMessage(ws, message)`. Both work
 * here: the first argument is the event and a socket, and the second is a socket and, if it is an
 * object, the message.
 */
export function mockDashSocketEvents(channel: Channel, mock: unknown, context: object): WSEvents {
  const handlers: Handlers = (typeof mock === 'function' ? mock(context) : mock) ?? {}
  let connection: object | undefined
  const call = (name: keyof Handlers, event: object, socket: WSContext, message?: object): void => {
    // Programs keep sockets in sets, so the one given on open must be the one given on close.
    connection ??= asSocket({}, channel, socket)
    const second = message ? asSocket(message, channel, socket) : connection
    void (async () => handlers[name]?.(asSocket(event, channel, socket), second))().catch((error) =>
      channel.report(error),
    )
  }
  return {
    onOpen(event, socket) {
      channel.listen(({ data }) => {
        const takesMessage =
          typeof data === 'object' && data !== null && !namesSocketSecond(handlers.onMessage)
        call(
          'onMessage',
          { type: 'message', data },
          socket,
          takesMessage ? structuredClone(data) : undefined,
        )
      })
      call('onOpen', event, socket)
    },
    onClose: (event, socket) => call('onClose', event, socket),
    onError: (event, socket) => call('onError', event, socket),
  }
}

/**
 * A handler that plainly takes the socket second gets the very same object each time, to compare
 * with others.
 */
const namesSocketSecond = (handler: Handler | undefined): boolean =>
  /^[^(]*\([^()]*,\s*(ws|socket)\d*\s*\)/.test(String(handler))
