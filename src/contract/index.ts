// The DSL, the router, and the catalog of operations.
export type {
  Auth,
  AuthRequirement,
  AuthScheme,
  BearerScheme,
  Claims,
  OAuthFlow,
  OAuthFlowName,
} from './access.js'
export { alternativesOf, type Check, rulesOf } from './access-rules.js'
export { type ApiConfig, type ApiDefinition, defineApi } from './api.js'
export { basePathsOf, pathBelow } from './base-path.js'
export { Catalog } from './catalog.js'
export {
  apiConfigOf,
  type Callable,
  type Contract,
  type ContractEntry,
  type DefinitionIn,
  definitionIn,
  entriesOf,
  type RouteDefinition,
} from './contract.js'
export { ContractError } from './contract-error.js'
export {
  type CallDefinition,
  type CallError,
  defineEndpoint,
  type EndpointDefinition,
  type ResourceHint,
} from './endpoint.js'
export { defineEnum, type EnumDefinition } from './enum.js'
export type {
  Awaitable,
  DeclaredInput,
  FieldsInput,
  FieldsOutput,
  Flatten,
  Get,
  Given,
  ParamNamesOf,
  ParamsOutput,
  ReplyBody,
} from './inference.js'
export type { Inputs } from './inputs.js'
export { canonicalJson, passes } from './keywords/check.js'
export { type MessageKind, messageKinds } from './message-kinds.js'
export {
  type Operation,
  type RouteOperation,
  type RpcMount,
  type RpcOperation,
  subjectOf,
} from './operation.js'
export {
  bodySchemaOf,
  replyOf,
  statusForKey,
  successSchemaOf,
  successStatus,
  transportOf,
} from './operation-replies.js'
export {
  type Aliases,
  fillAliases,
  fillPath,
  type PathParamName,
  paramNames,
  parsePath,
} from './path.js'
export {
  asReply,
  declaredReplies,
  type Representation,
  replyFor,
  representationsOf,
} from './replies.js'
export type {
  Documentation,
  FieldLocation,
  ParameterStyle,
  ParamsInPath,
  Replies,
  Reply,
  RequestInput,
  RouteConfig,
} from './route.js'
export { decodeText, type RouteMatch, Router } from './router.js'
export type { SavedAnswer, SavedRequest } from './saved-answer.js'
export {
  callsOf,
  defineService,
  isCall,
  type RpcProtocol,
  type ServiceDefinition,
  type ServiceEndpoints,
} from './service.js'
export {
  type BinaryConfig,
  defineStream,
  type NdjsonConfig,
  type SocketMessages,
  type SseConfig,
  type StreamConfig,
  type StreamDefinition,
  streamContentType,
  type WebSocketConfig,
} from './stream.js'
export { findOperation, selectOperations, type Target } from './targets.js'
export {
  defineWebhook,
  isWebhook,
  payloadSchemaOf,
  receivingEndpointOf,
  type Webhook,
  type WebhookDefinition,
  webhooksOf,
} from './webhook.js'
