// mock-dash's spellings, and the plugin that makes a server honour them.

export {
  defineDelete,
  defineGet,
  definePatch,
  definePost,
  definePut,
} from './define-methods.js'
export {
  type BinaryStreamResponse,
  defineBinaryStream,
  defineJSONStream,
  defineSSE,
  defineWebSocket,
  type JSONStreamResponse,
  type SSEResponse,
  type WebSocketResponse,
} from './descriptors.js'
export {
  Endpoint,
  type EndpointOptions,
  HttpEndpoint,
  StreamEndpoint,
  WebSocketEndpoint,
} from './endpoint.js'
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
} from './result-types.js'
export type { MockDashOptions } from './server/options.js'
export { mockDashPlugin } from './server/plugin.js'
