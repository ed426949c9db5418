import type { Context } from 'hono'
import type { UpgradeWebSocket } from 'hono/ws'

export type Chunks = AsyncIterable<Uint8Array>

/** A temporary file for a body that is too large for memory. */
export interface Spool {
  write(chunks: readonly Uint8Array[]): Promise<void>
  finish(): Promise<Blob>
}

/** What Node can do for a request's body, and the web's own API cannot. */
export interface BodyTools {
  /** Nothing where someone has begun to read the body. */
  unreadChunks(incoming: unknown): Chunks | undefined
  /** Nothing for a compression that it does not know. */
  decompress(chunks: Chunks, compression: string): Chunks | undefined
  openSpool(outgoing: unknown): Promise<Spool>
}

/** What Node's server hands to the app beside the request. Other runtimes hand none of it. */
export interface NodeBindings {
  incoming?: {
    headers: Record<string, string | string[] | undefined>
    rawHeaders?: string[]
    socket?: { destroy(): void }
  }
  outgoing?: unknown
  loadBodyTools?(): Promise<BodyTools>
  upgradeWebSocket?: UpgradeWebSocket
  /** Reads a built file of the dashboard. */
  readDashboardAsset?(name: string): Promise<string>
}

export const bindingsOf = (context: Context): NodeBindings => context.env ?? {}

/** A request's headers for the journal. Node has them as an object already, which spares a copy. */
export const requestHeaders = (context: Context): Record<string, string | string[] | undefined> =>
  bindingsOf(context).incoming?.headers ?? context.req.header()

/** All the headers of a request, as one list of names and values in turn. */
export function headerList(context: Context): readonly string[] {
  return bindingsOf(context).incoming?.rawHeaders ?? [...context.req.raw.headers].flat()
}

export const isUpgrade = ({ req }: Context): boolean =>
  req.header('upgrade')?.toLowerCase() === 'websocket'

/** The path and query of a request. */
export function targetOf({ req }: Context): string {
  const hostAt = req.url.indexOf('//') + 2
  return req.url.slice(req.url.indexOf('/', hostAt))
}
