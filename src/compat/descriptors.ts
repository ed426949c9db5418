import { includeHttpStreams, includeWebSockets } from '../client/index.js'
import type { Fields, Schema } from '../schema/index.js'

// What mock-dash takes as the `response` of a stream.

export interface SSEResponse<Events extends Fields = Fields> {
  readonly transport: 'sse'
  readonly events: Events
}

export interface JSONStreamResponse<Item extends Schema = Schema> {
  readonly transport: 'ndjson'
  readonly itemSchema: Item
}

export interface BinaryStreamResponse {
  readonly transport: 'binary'
  readonly contentType: string
}

export interface WebSocketResponse<
  Server extends readonly Schema[] = readonly Schema[],
  Client extends readonly Schema[] = readonly Schema[],
> {
  readonly transport: 'websocket'
  readonly serverToClient: Server
  readonly clientToServer: Client
}

export type StreamResponse = SSEResponse | JSONStreamResponse | BinaryStreamResponse

export type EndpointResponse = Schema | StreamResponse | WebSocketResponse

/** Server-sent events, with the schema of each event's data by name. */
export function defineSSE<Events extends Fields>(events: Events): SSEResponse<Events> {
  includeHttpStreams()
  return { transport: 'sse', events }
}

/** Newline-delimited JSON. */
export function defineJSONStream<Item extends Schema>(itemSchema: Item): JSONStreamResponse<Item> {
  includeHttpStreams()
  return { transport: 'ndjson', itemSchema }
}

/** A stream of bytes. */
export function defineBinaryStream(contentType = 'application/octet-stream'): BinaryStreamResponse {
  includeHttpStreams()
  return { transport: 'binary', contentType }
}

/** A WebSocket, with the messages that the server sends and those that the client sends. */
export function defineWebSocket<Server extends readonly Schema[], Client extends readonly Schema[]>(
  serverToClient: Server,
  clientToServer: Client,
): WebSocketResponse<Server, Client> {
  includeWebSockets()
  return { transport: 'websocket', serverToClient, clientToServer }
}
