// What other layers may use of the server. RPC, tokens and the control API's routes are loaded on
// first use, so only their types may be exported here.

export { MASK, Masker, maskUrl } from '../conventions/index.js'
export { CONTROL_PATH } from '../own-urls.js'
export type { Explanation, OperationExplanation, ResourceExplanation } from '../world/index.js'
export type { MockServer, Resolved, TargetOf } from './app/mock-server.js'
export { createServerCore, type ServerCore } from './app/server-core.js'
export type { UserToSignIn } from './auth/sign-in.js'
export { isTokenPath } from './auth/token-paths.js'
export { type Conditions, type Delay, delayRange, type Forced } from './conditions/conditions.js'
export { PREFERENCE_NAMES, SCOPE_NAME } from './conditions/preferences.js'
export { ControlClient, ControlError, chunksOf, parentQuery } from './control/control-client.js'
export type {
  ConditionChanges,
  DeclaredMessage,
  DeclaredResponse,
  ForcedRoute,
  Parameter,
  Ping,
  ResourceSummary,
  RouteDetail,
  RouteSummary,
  ServerState,
} from './control/types.js'
export { placeOfCall } from './data/fakes.js'
export { NEVER_FAKED } from './encoding/headers.js'
export { FILE_KEY, type FileShelf } from './files/file-store.js'
export { createContext } from './handlers/context.js'
export { toAnswer } from './handlers/mock-answer.js'
export { endAfter } from './handlers/stream-mock.js'
export { isSocketRoute } from './http/choose-route.js'
export { MALFORMED_JSON } from './http/decode-body.js'
export { problem } from './http/encode-failure.js'
export { explanationHeaders, isBodiless } from './http/outgoing.js'
export type { AnswerSource, JournalEntry } from './journal/journal.js'
export { maskForTerminal } from './journal/mask-entry.js'
export { oncePerNote } from './journal/notes.js'
export {
  DEFAULT_TIMEOUT_MS,
  isCallOf,
  type RecordedCall,
  toRecordedCall,
  type WaitOptions,
} from './journal/recorded-calls.js'
export { defineMocks, type Mocks } from './mocks/define-mocks.js'
export { isMockError, MockError } from './mocks/mock-error.js'
export { isMockReply } from './mocks/reply.js'
export { sequence } from './mocks/sequence.js'
export type { MessageOf } from './mocks/stream-types.js'
export type { Mock, MockContext } from './mocks/types.js'
export { isProviderRequest } from './oauth/endpoints.js'
export type { Answer, Call } from './pipeline/call.js'
export { type Channel, type Message, messageMethodOf } from './pipeline/channel.js'
export { compressionsOf, declaredLength } from './request/body-chunks.js'
export { type BodyTools, bindingsOf, isUpgrade, type Spool, targetOf } from './request/context.js'
export type { Exposure } from './request/exposure.js'
export { isLoopbackName } from './request/hosts.js'
export { negotiate } from './request/media-types.js'
export { decodeBodyText, readBody, readBodyText, wasBodyRead } from './request/read-body.js'
export {
  CLOSE_CODES,
  dropSocket,
  sendIfOpen,
  unreadBytes,
  type WebSocketHelper,
} from './request/socket.js'
export { webhookUrl } from './request/webhook-destination.js'
export type { Resolver } from './resolvers/resolver.js'
export type { JsonRpcPeer, JsonRpcTransport } from './rpc/direct.js'
export type { PluginFactory, ServerHost, ServerPlugin, ServiceRequest } from './runtime/plugin.js'
export type { ApiSources, LoadedApi } from './state/loaded-api.js'
export {
  checkOrigin,
  intervalInMs,
  type ServerOptions,
  sizeInBytes,
} from './state/options.js'
export { unknownOptionsIn, unknownOptionWarning } from './state/unknown-options.js'
export { printWarning } from './state/warnings.js'
export { checkMessage } from './streams/messages.js'
export { LIMITS } from './validation/limits.js'
export { nestingProblem } from './validation/read-json.js'
export { ownRefusal } from './validation/refusal.js'
export { issuesIn, toIssues, validateInputs } from './validation/validate.js'
