import type { Get } from '../../contract/index.js'
import type { Input, Output } from '../../schema/index.js'
import type { NetworkError } from '../core/errors.js'
import type { SocketStatus } from '../core/options.js'
import type { Socket } from '../core/socket.js'

type Events<Route> = Get<Route, 'events'>

/** What a loop over `client.call.<stream>()` gets. */
export type StreamItem<Route> = Route extends { transport: 'sse' }
  ? {
      [Name in keyof Events<Route>]: { event: Name; data: Output<Events<Route>[Name]>; id?: string }
    }[keyof Events<Route>]
  : Route extends { item: infer Item }
    ? Output<Item>
    : Uint8Array

/** What a loop over the `data` of `$stream()` gets, apart from errors. */
export type ItemChunk<Route> = Route extends { transport: 'sse' }
  ? {
      [Name in keyof Events<Route>]: {
        type: 'event'
        name: Name
        data: Output<Events<Route>[Name]>
        id?: string
        raw: string
      }
    }[keyof Events<Route>]
  : Route extends { item: infer Item }
    ? { type: 'json'; data: Output<Item>; raw: string }
    : { type: 'binary'; data: Uint8Array }

export interface StreamParseError {
  type: 'error'
  error: Error
  raw: string
}

export type StreamChunks<Route> = AsyncGenerator<ItemChunk<Route> | StreamParseError, void>

type Side<Route, From extends string> = Get<Route, From, readonly []>

/** A bare message, or `{ event, data }`. */
export type Received<
  Route,
  From extends string = 'server',
  Messages = Side<Route, From>,
> = Messages extends readonly (infer S)[]
  ? Output<S>
  : { [Name in keyof Messages]: { event: Name; data: Output<Messages[Name]> } }[keyof Messages]

export type Sent<Route, Messages = Side<Route, 'client'>> = Messages extends readonly (infer S)[]
  ? Input<S>
  : { [Name in keyof Messages]: { event: Name; data: Input<Messages[Name]> } }[keyof Messages]

export type MessageChunk<Route> =
  Side<Route, 'server'> extends readonly unknown[]
    ? { type: 'message'; data: Received<Route> }
    : { type: 'message' } & Received<Route>

export interface WSBinaryMessage {
  type: 'binary'
  data: ArrayBuffer | Blob
}

export interface WSParseError {
  type: 'error'
  error: Error
  raw?: string
}

export interface WSStatusUpdate {
  type: 'status'
  status: SocketStatus
}

export type SocketChunk<Route> =
  MessageChunk<Route> | WSBinaryMessage | WSParseError | WSStatusUpdate

export interface SocketController<Message> extends Socket {
  /** Sends a message as JSON, unchecked. Throws unless the socket is open. */
  send(message: Message): void
}

export interface OpenedSocket<Chunk, Message> {
  data: AsyncGenerator<Chunk, void>
  controller: SocketController<Message>
  error?: undefined
}

export type SocketSuccess<Route> = OpenedSocket<SocketChunk<Route>, Sent<Route>>

export interface WSErrorResult {
  error: NetworkError
  data?: undefined
  controller?: undefined
}

type Heard<Messages> = Messages extends readonly (infer S)[]
  ? { message: Output<S> }
  : { [Name in keyof Messages]: Output<Messages[Name]> }

type SendArguments<Messages> = Messages extends readonly (infer S)[]
  ? [message: Input<S>]
  : {
      [Name in keyof Messages]: undefined extends Input<Messages[Name]>
        ? [event: Name, data?: Input<Messages[Name]>]
        : [event: Name, data: Input<Messages[Name]>]
    }[keyof Messages]

/** A WebSocket of the contract. Listen with `on`, or loop over it; leaving the loop closes it. */
export interface ClientSocket<Route> extends Socket, AsyncIterable<Received<Route>> {
  /**
   * Listens to an event, or to `'message'` where messages are bare. Gives the function that stops
   * it.
   */
  on<Name extends keyof Heard<Side<Route, 'server'>>>(
    event: Name,
    listener: (data: Heard<Side<Route, 'server'>>[Name]) => void,
  ): () => void
  /** Validates a message and sends it, once the socket is open. */
  send(...message: SendArguments<Side<Route, 'client'>>): void
}
