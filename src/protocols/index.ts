// The wire formats that client and server share, and the one builder of a request.
export { type CurlRequest, toCurl } from './curl.js'
export {
  decodeCookies,
  decodeForm,
  decodeHeaders,
  decodeQuery,
  isTextual,
  takesNoFile,
} from './decode-fields.js'
export { decodeParams } from './decode-joined.js'
export {
  encodeHeaderValue,
  encodePairs,
  encodeParam,
  escapeQuery,
  type FieldPair,
  joinPairs,
} from './encode-fields.js'
export { insertField } from './field-tree.js'
export { handshakeProtocols } from './handshake.js'
export {
  decodeJsonAs,
  encodeJson,
  encodeSmallJson,
  type Parse,
  parseValue,
  parseWire,
} from './json.js'
export { RECORD_SEPARATOR, readLines } from './read-lines.js'
export { readSse, type SseState } from './read-sse.js'
export {
  buildRequest,
  encodeSearch,
  type FileStandIn,
  type RequestBody,
  type RequestRoute,
  takesBody,
  toFetchBody,
} from './request.js'
export { type Fits, revive } from './revive.js'
export { CLIENT_CODECS } from './rpc/client-codecs.js'
export { type OutgoingCall, type RpcReply, readHttpReply } from './rpc/codec.js'
export { HANDSHAKE_SEQ } from './rpc/endpoint-libs.js'
export { BUILT_IN_BASE, builtInErrorName } from './rpc/endpoint-libs-server.js'
export { isRpcError, RpcError } from './rpc/rpc-error.js'
export type { RpcFailure, RpcRequest, ServerCodec } from './rpc/server-codec.js'
export { SERVER_CODECS } from './rpc/server-codecs.js'
export { buildCall, encodePath } from './sample-request.js'
export {
  readSocketMessage,
  type SocketMessage,
  type SocketProblem,
  writeSocketMessage,
} from './socket-messages.js'
export { styleOf } from './styles.js'
export { isCollection, jsonOrText, type ParseResult } from './values.js'
