import type { Context } from 'hono'
import type { UpgradeWebSocket } from 'hono/ws'
import type { Connection } from '../pipeline/call.js'

/** What Node's server hands to the app beside the request. Other runtimes hand none of it. */
export interface NodeBindings {
  incoming?: {
    headers: Record<string, string | string[] | undefined>
    socket?: { destroy(): void }
  }
  upgradeWebSocket?: UpgradeWebSocket
  /** Reads a built file of the dashboard. */
  readDashboardAsset?(name: string): Promise<string>
}

export const bindingsOf = (context: Context): NodeBindings => context.env ?? {}

export const httpConnection = (context: Context): Connection => ({
  context,
  signal: () => context.req.raw.signal,
  drop: () => bindingsOf(context).incoming?.socket?.destroy(),
})

export const isUpgrade = ({ req }: Context): boolean =>
  req.header('upgrade')?.toLowerCase() === 'websocket'

/** The path and query of a request. */
export const targetOf = ({ req }: Context): string =>
  req.url.slice(req.url.indexOf('/', req.url.indexOf('//') + 2))
