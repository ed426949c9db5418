import type {
  Failure,
  ItemChunk,
  MessageChunk,
  Sent,
  SocketChunk,
  SocketController,
  SocketSuccess,
  StreamChunks,
  Success,
  WSErrorResult,
} from '../client/index.js'
import type { Fields, Output, Schema } from '../schema/index.js'
import type {
  BinaryStreamResponse,
  JSONStreamResponse,
  SSEResponse,
  StreamResponse,
  WebSocketResponse,
} from './descriptors.js'
import type { NativeResponse } from './endpoint.js'

// mock-dash's names for what the client gives.

export type HttpSuccessResult<Body extends Schema> = Success<Output<Body>>
export type HttpErrorResult = Failure
export type HttpResult<Body extends Schema> = HttpSuccessResult<Body> | HttpErrorResult

export type StreamChunk<Response extends StreamResponse> = ItemChunk<NativeResponse<Response>>
export type StreamSuccessResult<Response extends StreamResponse> = Success<
  StreamChunks<NativeResponse<Response>>
>
export type StreamErrorResult = Failure
export type SSEResult<Events extends Fields> =
  StreamSuccessResult<SSEResponse<Events>> | StreamErrorResult
export type JSONStreamResult<Item extends Schema> =
  StreamSuccessResult<JSONStreamResponse<Item>> | StreamErrorResult
export type BinaryStreamResult = StreamSuccessResult<BinaryStreamResponse> | StreamErrorResult

export type WebSocketController<Response extends WebSocketResponse> = SocketController<
  Sent<NativeResponse<Response>>
>
export type WSMessage<Response extends WebSocketResponse> = MessageChunk<NativeResponse<Response>>
export type WSChunk<Response extends WebSocketResponse> = SocketChunk<NativeResponse<Response>>
export type WSSuccessResult<Response extends WebSocketResponse> = SocketSuccess<
  NativeResponse<Response>
>
export type WSResult<
  Server extends readonly Schema[] = readonly Schema[],
  Client extends readonly Schema[] = readonly Schema[],
> = WSSuccessResult<WebSocketResponse<Server, Client>> | WSErrorResult
