import type { Context } from 'hono'
import type { UpgradeWebSocket, WSContext, WSEvents } from 'hono/ws'
import { Refusal } from '../validation/refusal.js'
import { bindingsOf } from './context.js'

/** Time for what was written to reach the client, which destroying a socket would discard. */
export const FLUSH_MS = 50

export const CLOSE_CODES = {
  normal: 1000,
  goingAway: 1001,
  noStatus: 1005,
  abnormal: 1006,
  serverError: 1011,
} as const

const OPEN = 1

/** Hono's `upgradeWebSocket` for some runtime. */
export type WebSocketHelper = (createEvents: (context: Context) => WSEvents) => unknown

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
  setTimeout(
    () => (raw?.terminate ? raw.terminate() : socket.close(CLOSE_CODES.serverError)),
    FLUSH_MS,
  )
}

export function sendIfOpen(socket: WSContext, data: string | Uint8Array): void {
  if (socket.readyState === OPEN) socket.send(data as string | Uint8Array<ArrayBuffer>)
}

export const frameText = (data: unknown): string =>
  typeof data === 'string' ? data : new TextDecoder().decode(data as ArrayBuffer)

/** Upgrades a request to a WebSocket, with whatever helper the runtime has. */
export async function acceptSocket(
  context: Context,
  events: WSEvents,
  helper: WebSocketHelper | undefined,
): Promise<Response> {
  const upgrade = (bindingsOf(context).upgradeWebSocket ?? helper) as UpgradeWebSocket | undefined
  const response = await upgrade?.(() => events)(context, async () => {})
  if (response) return response
  throw new Refusal(
    501,
    'This server cannot upgrade to a WebSocket. Use startMockServer, or give createMockServer the upgradeWebSocket of your runtime.',
  )
}
