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
} from './compat/index.js'
export {
  type BinaryStreamResponse,
  defineBinaryStream,
  defineDelete,
  defineGet,
  defineJSONStream,
  definePatch,
  definePost,
  definePut,
  defineSSE,
  defineWebSocket,
  Endpoint,
  type EndpointOptions,
  HttpEndpoint,
  type JSONStreamResponse,
  type SSEResponse,
  StreamEndpoint,
  WebSocketEndpoint,
  type WebSocketResponse,
} from './compat/index.js'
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
  defineWebhook,
  type EndpointDefinition,
  type EnumDefinition,
  type WebhookDefinition,
} from './contract/index.js'
export * as keywords from './contract/keywords/index.js'
export { createMockServer, type MockServerOptions } from './create-mock-server.js'
export {
  type FromJsonSchemaOptions,
  fromJsonSchema,
} from './importers/index.js'
export { isRpcError, RpcError } from './protocols/index.js'
export {
  defineMocks,
  isMockError,
  type Mock,
  type MockContext,
  MockError,
  type MockServer,
  type Mocks,
  type RecordedCall,
  sequence,
} from './server/index.js'
export type { ResourceInfo, World } from './world/index.js'
