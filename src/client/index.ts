// The typed client.
export { encodeRequest } from './core/encode-request.js'
export {
  ApiError,
  isApiError,
  isNetworkError,
  isValidationError,
  NetworkError,
  ValidationError,
} from './core/errors.js'
export type { Observable, ObservedState, ObserveOptions } from './core/observe.js'
export { clientState, type RpcTransport, type StreamOptions } from './core/options.js'
export { createApiClient } from './create-api-client.js'
export {
  defineService,
  defineStream,
  includeAllDrivers,
  includeHttpStreams,
  includeWebSockets,
} from './definers.js'
export { fieldErrors } from './field-errors.js'
export { createSession } from './rpc/session.js'
export type { CallInput } from './types/arguments.js'
export type { AliasOptionFromApiSchema, ApiClient, ApiClientOptions } from './types/client.js'
export type { DataOf, ErrorOf, Failure, Success } from './types/results.js'
export type { ParamsOf, ResultOf } from './types/services.js'
export type {
  ClientSocket,
  ItemChunk,
  MessageChunk,
  Received,
  Sent,
  SocketChunk,
  SocketController,
  SocketSuccess,
  StreamChunks,
  StreamItem,
  StreamParseError,
  WSBinaryMessage,
  WSErrorResult,
  WSParseError,
  WSStatusUpdate,
} from './types/streams.js'
