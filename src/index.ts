export type {
  AliasOptionFromApiSchema,
  ApiClient,
  ApiClientOptions,
  ClientSocket,
  Observable,
  ObservedState,
  ObserveOptions,
  RpcTransport,
  StreamParseError,
  WSBinaryMessage,
  WSErrorResult,
  WSParseError,
  WSStatusUpdate,
} from './client/index.js'
export {
  ApiError,
  createApiClient,
  defineService,
  defineStream,
  fieldErrors,
  isApiError,
  isNetworkError,
  isValidationError,
  NetworkError,
  ValidationError,
} from './client/index.js'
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
export type {
  Auth,
  Claims,
  Contract,
  ServiceDefinition,
  StreamDefinition,
} from './contract/index.js'
export {
  type ApiDefinition,
  type CallDefinition,
  ContractError,
  defineApi,
  defineEndpoint,
  defineEnum,
  type EndpointDefinition,
  type EnumDefinition,
} from './contract/index.js'
export * as keywords from './contract/keywords/index.js'
export {
  type FromJsonSchemaOptions,
  fromJsonSchema,
} from './importers/json-schema/from-json-schema.js'
export { isRpcError, RpcError } from './protocols/index.js'
export { createMockServer, type MockServer } from './server/app/mock-server.js'
export type { RecordedCall } from './server/journal/recorded-calls.js'
export { defineMocks, type Mocks } from './server/mocks/define-mocks.js'
export { isMockError, MockError } from './server/mocks/mock-error.js'
export { sequence } from './server/mocks/sequence.js'
export type { Mock, MockContext } from './server/mocks/types.js'
export type { MockServerOptions } from './server/state/options.js'
export type { ResourceInfo, World } from './world/index.js'
