export { createApiClient } from './client/create-api-client.js'
export { defineService, defineStream } from './client/definers.js'
export {
  ApiError,
  isApiError,
  isNetworkError,
  isValidationError,
  NetworkError,
  ValidationError,
} from './client/errors.js'
export { fieldErrors } from './client/field-errors.js'
export type { Observable, ObservedState, ObserveOptions } from './client/observe.js'
export type { RpcTransport } from './client/options.js'
export type {
  AliasOptionFromApiSchema,
  ApiClient,
  ApiClientOptions,
} from './client/types/client.js'
export type {
  ClientSocket,
  StreamParseError,
  WSBinaryMessage,
  WSErrorResult,
  WSParseError,
  WSStatusUpdate,
} from './client/types/streams.js'
export {
  defineDelete,
  defineGet,
  definePatch,
  definePost,
  definePut,
} from './compat/define-methods.js'
export {
  type BinaryStreamResponse,
  defineBinaryStream,
  defineJSONStream,
  defineSSE,
  defineWebSocket,
  type JSONStreamResponse,
  type SSEResponse,
  type WebSocketResponse,
} from './compat/descriptors.js'
export {
  Endpoint,
  type EndpointOptions,
  HttpEndpoint,
  StreamEndpoint,
  WebSocketEndpoint,
} from './compat/endpoint.js'
export type {
  BinaryStreamResult,
  HttpErrorResult,
  HttpResult,
  HttpSuccessResult,
  JSONStreamResult,
  SSEResult,
  StreamChunk,
  StreamErrorResult,
  StreamSuccessResult,
  WebSocketController,
  WSChunk,
  WSMessage,
  WSResult,
  WSSuccessResult,
} from './compat/result-types.js'
export type { Auth, Claims } from './contract/access.js'
export { type ApiDefinition, defineApi } from './contract/api.js'
export type { Contract } from './contract/contract.js'
export { ContractError } from './contract/contract-error.js'
export {
  type CallDefinition,
  defineEndpoint,
  type EndpointDefinition,
} from './contract/endpoint.js'
export { defineEnum, type EnumDefinition } from './contract/enum.js'
export * as keywords from './contract/keywords/index.js'
export type { ServiceDefinition } from './contract/service.js'
export type { StreamDefinition } from './contract/stream.js'
export {
  type FromJsonSchemaOptions,
  fromJsonSchema,
} from './importers/json-schema/from-json-schema.js'
export { isRpcError, RpcError } from './protocols/rpc/rpc-error.js'
export { createMockServer, type MockServer } from './server/app/mock-server.js'
export type { RecordedCall } from './server/journal/recorded-calls.js'
export { defineMocks, type Mocks } from './server/mocks/define-mocks.js'
export { isMockError, MockError } from './server/mocks/mock-error.js'
export { sequence } from './server/mocks/sequence.js'
export type { Mock, MockContext } from './server/mocks/types.js'
export type { MockServerOptions } from './server/state/options.js'
export type { ResourceInfo, World } from './world/index.js'
