import type { Context } from 'hono'
import type { StreamingApi } from 'hono/utils/stream'
import type { SendOptions, WSContext } from 'hono/ws'
import type { Awaitable, FieldsOutput, Get, ParamsOutput } from '../contract/index.js'
import type { Output } from '../schema/index.js'
import type { JSONStreamResponse, SSEResponse, WebSocketResponse } from './descriptors.js'
import type { Endpoint } from './endpoint.js'

// What `endpoint.defineMock()` takes.

/** Written as a method, so that an endpoint with precise types still counts as an `Endpoint`. */
type Callback<Argument, Result> = { call(argument: Argument): Result }['call']

type Parsed<Input, Location extends string> = Input extends { [_ in Location]: infer Declared }
  ? FieldsOutput<Declared>
  : Record<string, unknown>

export interface MockContext<Path, Input> {
  inputs: {
    param: ParamsOutput<{ path: Path; input: Input }>
    query: Parsed<Input, 'query'>
    json: Parsed<Input, 'json'>
    form: Parsed<Input, 'form'>
  }
  endpoint: Endpoint
  honoContext: Context
}

/** Stands where an array is expected: `length` items, or from `min` (1) to `max` (5) of them. */
export interface GeneratedArray<Item, Ctx> {
  faker: Callback<Ctx & { index: number }, Awaitable<MockData<Item, Ctx>>>
  length?: number
  min?: number
  max?: number
}

/**
 * Spelled out, because `unknown` in a union would swallow the function beside it and leave its
 * context untyped.
 */
type Anything = string | number | bigint | boolean | object | null | undefined

type MockData<T, Ctx> = unknown extends T
  ? Anything
  : T extends Date | Blob | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? T
    : T extends readonly (infer Item)[]
      ? readonly MockValue<Item, Ctx>[] | GeneratedArray<Item, Ctx>
      : T extends object
        ? { [Key in keyof T]: MockValue<T[Key], Ctx> }
        : T

type MockValue<T, Ctx> =
  MockData<T, Ctx> | Callback<Ctx, Awaitable<unknown extends T ? unknown : MockData<T, Ctx>>>

export type HttpMock<Path, Response, Input> = MockValue<Output<Response>, MockContext<Path, Input>>

type SseMessage<Events> = {
  [Name in keyof Events]: {
    data: Awaitable<Output<Events[Name]>>
    id?: string
    retry?: number
  } & (Name extends 'message' ? { event?: Name } : { event: Name })
}[keyof Events]

type Writer<Response> =
  Response extends SSEResponse<infer Events>
    ? { write(message: SseMessage<Events>): Promise<void> }
    : Response extends JSONStreamResponse<infer Item>
      ? {
          write(item: Output<Item> | Uint8Array): Promise<void>
          writeln(item: Output<Item>): Promise<void>
        }
      : { write(bytes: Uint8Array | string): Promise<void>; writeln(text: string): Promise<void> }

type MockStream<Response> = Writer<Response> &
  Pick<StreamingApi, 'sleep' | 'close' | 'abort' | 'onAbort' | 'pipe' | 'aborted' | 'closed'>

export type StreamMock<Path, Response, Input> = Callback<
  MockContext<Path, Input> & { stream: MockStream<Response> },
  unknown
>

type MessageOf<Response, Direction extends keyof WebSocketResponse> =
  Get<Response, Direction> extends readonly (infer Message)[] ? Output<Message> : never

export interface MockSocket<Sent> extends Omit<WSContext, 'send'> {
  send(message: Sent | ArrayBuffer | Uint8Array, options?: SendOptions): void
}

/**
 * Each argument serves as either, so that both `(event, ws)` and the README's `(ws, message)` work.
 */
export interface SocketHandlers<Socket, Received> {
  onOpen?(event: Event & Socket, ws: Socket): unknown
  onMessage?(
    event: MessageEvent<Received> & Socket,
    ws: Received extends object ? Socket & Received : Socket,
  ): unknown
  onClose?(event: CloseEvent & Socket, ws: Socket): unknown
  onError?(event: Event & Socket, ws: Socket): unknown
}

type HandlersFor<Response> = SocketHandlers<
  MockSocket<MessageOf<Response, 'serverToClient'>>,
  MessageOf<Response, 'clientToServer'>
>

export type WebSocketMock<Path, Response, Input> =
  HandlersFor<Response> | Callback<MockContext<Path, Input>, HandlersFor<Response>>
