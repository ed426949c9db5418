import type { UpgradeWebSocket, WSContext, WSEvents } from 'hono/ws'
import { FLUSH_MS } from '../http/http-stream.js'
import type { Exchange } from '../http/send.js'
import { Refusal } from '../validation/refusal.js'
import { bindingsOf } from './context.js'

/** What the socket beneath Hono's has, in `ws` and in most runtimes. */
interface RawSocket {
  bufferedAmount?: number
  terminate?(): void
}

export const unreadBytes = (socket: WSContext): number =>
  (socket.raw as RawSocket | undefined)?.bufferedAmount ?? 0

/** Ends a socket without a close frame, where the runtime can. */
export function dropSocket(socket: WSContext): void {
  const raw = socket.raw as RawSocket | undefined
  setTimeout(() => (raw?.terminate ? raw.terminate() : socket.close(1011)), FLUSH_MS)
}

export function sendIfOpen(socket: WSContext, data: string | Uint8Array): void {
  if (socket.readyState === 1) socket.send(data as string | Uint8Array<ArrayBuffer>)
}

export const frameText = (data: unknown): string =>
  typeof data === 'string' ? data : new TextDecoder().decode(data as ArrayBuffer)

/** Upgrades a request to a WebSocket, with whatever helper the runtime has. */
export async function acceptSocket(
  { runtime, context }: Pick<Exchange, 'runtime' | 'context'>,
  events: WSEvents,
): Promise<Response> {
  const upgrade = (bindingsOf(context).upgradeWebSocket ?? runtime.options.upgradeWebSocket) as
    | UpgradeWebSocket
    | undefined
  const response = await upgrade?.(() => events)(context, async () => {})
  if (response) return response
  throw new Refusal(
    501,
    'This server cannot upgrade to a WebSocket. Use startMockServer, or give createMockServer the upgradeWebSocket of your runtime.',
  )
}
