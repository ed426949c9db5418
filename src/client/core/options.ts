import type { Aliases, RouteDefinition, ServiceDefinition } from '../../contract/index.js'
import type { Values } from '../../objects.js'
import type { InterceptedRequest, Interceptor } from './interceptors.js'
import type { Backoff } from './timing.js'

/** What can be set for a whole client, and again for one call. */
export interface RequestOptions extends Omit<RequestInit, 'body' | 'method' | 'window'> {
  /** Sends the request. A mock server's `fetch` fits, and then no socket is used. */
  fetch?: (request: Request) => Response | Promise<Response>
  /** Milliseconds for each attempt; for a stream, until it starts. Default: no limit. */
  timeout?: number
  /**
   * How often to repeat an idempotent request after a network error, 408, 429, 500, 502, 503 or
   * 504. Default: never.
   */
  retry?: Backoff
  transformRequest?: Interceptor<InterceptedRequest, RequestInit>
  transformResponse?: Interceptor<Response>
}

export interface StreamOptions {
  /**
   * Whether to connect again when server-sent events or a WebSocket break off. Default: only for
   * subscriptions.
   */
  reconnect?: Backoff
  /** For runtimes that have no global `WebSocket`, such as Node 20: pass the class from `ws`. */
  WebSocket?: new (
    url: string,
    protocols?: string[],
  ) => object
  /** How many socket messages may wait unread before reading fails. Default: 10,000. */
  bufferLimit?: number
}

export type SocketStatus = 'connecting' | 'open' | 'closing' | 'closed'

export interface StreamListeners {
  /**
   * Hears of a message that the contract forbids, which is skipped. Without it, such a message ends
   * a loop.
   */
  onError?(error: Error): void
}

export interface SocketListeners extends StreamListeners {
  onStatus?(status: SocketStatus): void
  onBinary?(data: ArrayBuffer | Blob): void
  /** Subprotocols to offer. */
  protocols?: string[]
}

export interface RpcTransportContext {
  service: ServiceDefinition
  /** The name of the call; of a batch, the first. */
  name: string
  /** Takes the messages of a subscription. */
  onNotification(message: unknown): void
  /** Aborts when the call is given up, or the subscription ends. */
  signal: AbortSignal
}

/**
 * Carries an RPC message and gives the reply, as a value or as JSON text. A mock server's `request`
 * fits.
 */
export type RpcTransport = (message: Values | Values[], context: RpcTransportContext) => unknown

export interface ConnectionOptions extends RequestOptions, StreamOptions {
  /** An origin, an origin with a path, or only a path. */
  baseURL?: string
  /**
   * How RPC calls travel. Default: WebSocket for `endpoint-libs` and for subscriptions, else HTTP.
   */
  transport?: 'http' | 'websocket' | RpcTransport
}

/** The options of one call, as the implementation sees them. */
export interface CallArgs extends ConnectionOptions, SocketListeners {
  param?: Values
  query?: Values
  header?: Values
  cookie?: Values
  form?: Values
  json?: unknown
  body?: unknown
  alias?: Aliases
  onResult?(result: unknown): void
}

/** What the calls of one client share. */
export interface ClientState {
  defaults: CallArgs
  onRequest: Set<Interceptor<InterceptedRequest, RequestInit>>
  onResponse: Set<Interceptor<Response>>
}

export const clientState = (defaults: CallArgs): ClientState => ({
  defaults,
  onRequest: new Set(),
  onResponse: new Set(),
})

/** `compat` marks a definition that was written in mock-dash's spelling. */
export type ClientRoute = RouteDefinition & { compat?: true }

export type SocketRoute = Extract<ClientRoute, { transport: 'websocket' }>

export type HttpStream = Exclude<ClientRoute, { kind: 'endpoint' } | SocketRoute>

/** A route as a function. */
export type Operation = (args?: CallArgs) => unknown
