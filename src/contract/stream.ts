import type { Fields, Schema } from '../schema/index.js'
import { ContractError } from './contract-error.js'
import { checkRoute, type HttpMethod, type ParamsInPath, type RouteConfig } from './route.js'

/** A record names its events, which travel as `{ event, data }`. An array lists bare messages. */
export type SocketMessages = Fields | readonly Schema[]

interface StreamRoute extends RouteConfig {
  /** Default: `GET`. */
  method?: HttpMethod
}

export interface SseConfig extends StreamRoute {
  transport: 'sse'
  /** Data by event name. An event without a name is called `message`. */
  events: Fields
}

export interface NdjsonConfig extends StreamRoute {
  transport: 'ndjson'
  item: Schema
  /** Default: `application/x-ndjson`. */
  contentType?: string
}

export interface BinaryConfig extends StreamRoute {
  transport: 'binary'
  /** Default: `application/octet-stream`. */
  contentType?: string
}

export interface WebSocketConfig extends StreamRoute {
  transport: 'websocket'
  /** What the server sends. */
  server?: SocketMessages
  /** What the client sends. */
  client?: SocketMessages
  /**
   * The server messages that answer a client message, each by its event name or its schema. They
   * are not sent unasked.
   */
  replies?: readonly { to: string | Schema; with: string | Schema }[]
}

export type StreamConfig = SseConfig | NdjsonConfig | BinaryConfig | WebSocketConfig

export type StreamDefinition<Config extends StreamConfig = StreamConfig> = Config & {
  readonly kind: 'stream'
  readonly method: 'method' extends keyof Config ? NonNullable<Config['method']> : 'GET'
}

/**
 * Defines a stream: server-sent events, NDJSON, bytes or a WebSocket.
 *
 * @example
 * defineStream({ path: '/prices', transport: 'sse', events: { tick: Tick } })
 */
export function defineStream<const Config extends StreamConfig>(
  config: Config & NoInfer<ParamsInPath<Config>>,
): StreamDefinition<Config>
export function defineStream(config: StreamConfig): StreamDefinition {
  const method = config.method ?? 'GET'
  checkRoute(method, config)
  const complete = {
    sse: 'events' in config,
    ndjson: 'item' in config,
    binary: true,
    websocket: method === 'GET',
  }
  if (complete[config.transport] !== true) {
    throw new ContractError(
      `${method} ${config.path}: transport must be 'sse' with events, 'ndjson' with item, 'binary', or 'websocket' on GET`,
    )
  }
  return { kind: 'stream', ...config, method }
}

/** The media type of an HTTP stream. */
export function streamContentType(stream: SseConfig | NdjsonConfig | BinaryConfig): string {
  if (stream.transport === 'sse') return 'text/event-stream'
  const usual = stream.transport === 'ndjson' ? 'application/x-ndjson' : 'application/octet-stream'
  return stream.contentType ?? usual
}
