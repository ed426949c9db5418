import type { JsonSchema } from '../../codegen/index.js'
import type {
  AuthScheme,
  Claims,
  FieldLocation,
  RouteConfig,
  RpcProtocol,
  StreamConfig,
} from '../../contract/index.js'
import type { Values } from '../../objects.js'
import type {
  OperationExplanation,
  ResourceExplanation,
  ResourceInfo,
  WebhookExplanation,
} from '../../world/index.js'
import type { UserToSignIn } from '../auth/sign-in.js'
import type { Conditions, Forced } from '../conditions/conditions.js'
import type { JournalEntry } from '../journal/journal.js'
import type { Delivery } from '../webhooks/outbox.js'

export interface Ping {
  name: 'mockdash'
  version: string
  /** Seconds. */
  uptime: number
}

export interface RouteSummary {
  name: string
  key: string
  kind: 'endpoint' | 'stream' | 'call'
  /** Missing for an RPC call. */
  method?: string
  path: string
  transport?: StreamConfig['transport']
  /** The name of an RPC call on the wire. */
  call?: string
  summary?: string
  tags?: readonly string[]
  deprecated?: boolean
}

/** A schema, and a value that fits it. */
export interface SampledSchema {
  schema: JsonSchema
  sample?: unknown
}

export interface Parameter extends SampledSchema {
  in: FieldLocation
  name: string
  required: boolean
}

export interface DeclaredResponse extends Partial<SampledSchema> {
  /** A number, a range such as `4XX`, or `default`. */
  status: string
  description?: string
  contentTypes: string[]
  headers: Record<string, JsonSchema>
  /** The names of its examples. */
  examples: string[]
}

export interface DeclaredMessage extends SampledSchema {
  from: 'server' | 'client'
  event?: string
}

export interface RouteDetail extends RouteSummary {
  description?: string
  /** What comes before `path` in a URL. */
  prefix: string
  /** The ways in, each a list of credentials to show together. An empty one lets anyone in. */
  auth: (AuthScheme | { type: 'custom' })[][]
  roles?: readonly string[]
  origins?: readonly string[]
  parameters: Parameter[]
  styles?: RouteConfig['styles']
  /** For an RPC call, its params. */
  body?: SampledSchema & {
    in: 'json' | 'form' | 'body' | 'params'
    contentTypes: readonly string[]
  }
  responses: DeclaredResponse[]
  messages: DeclaredMessage[]
  rpc?: {
    protocol: RpcProtocol
    code?: number
    errors: { name: string; code: number; message?: string; schema?: JsonSchema }[]
  }
}

export interface ForcedRoute {
  name: string
  key: string
  forced: Forced
  /** Who set it: this scope, the shared one, or the `force` of a mock file. */
  from: 'scope' | 'shared' | 'mocks'
}

export interface ServerState {
  version: string
  /** Unix milliseconds. */
  startedAt: number
  /** Changes with each reload. */
  revision: number
  /** Changes with each write to the world. */
  worldRevision: number
  /** Why the last reload failed. */
  loadError?: string
  /** The prefix of every route. */
  base: string
  apis: { title?: string; version?: string; description?: string }[]
  /** Whether callers are held to the contract's auth. */
  auth: boolean
  scenarios: string[]
  conditions: Conditions
  forced: ForcedRoute[]
}

export type ResourceSummary = Omit<ResourceInfo, 'schema'> & { schema: JsonSchema }

/** `null` goes back to what the server was started with. */
export type ConditionChanges = { [Name in keyof Conditions]?: Conditions[Name] | null }

/**
 * The routes below `/__mockdash` that take and give JSON. The server and its clients are both typed
 * by this.
 */
export interface ControlRoutes {
  'GET /ping': { result: Ping }
  'GET /state': { result: ServerState }
  'GET /routes': { result: RouteSummary[] }
  'GET /routes/:route': { result: RouteDetail }
  'GET /explain/routes/:route': { result: OperationExplanation }
  'GET /explain/resources': { result: ResourceExplanation[] }
  'GET /schemas/:name': { result: JsonSchema }
  'GET /journal': { result: JournalEntry[] }
  'DELETE /journal': { result: undefined }
  'GET /conditions': { result: Conditions }
  'PATCH /conditions': { body: ConditionChanges; result: Conditions }
  'GET /forced': { result: ForcedRoute[] }
  'DELETE /forced': { result: undefined }
  'PUT /forced/:route': { body: Forced; result: ForcedRoute[] }
  'DELETE /forced/:route': { result: undefined }
  'POST /emit/:route': { body: unknown; result: { clients: number } }
  'GET /webhooks': { result: { name: string; event: string }[] }
  'GET /webhooks/:name': { result: WebhookExplanation }
  'POST /webhooks/:name': { body: { url?: string | undefined }; result: Delivery[] }
  'GET /world': { result: ResourceSummary[] }
  'GET /world/:resource': { result: { records: Values[]; total: number } }
  'POST /world/:resource': { body: Values; result: Values }
  'PUT /world/:resource': { body: readonly Values[]; result: undefined }
  'PATCH /world/:resource': { body: Values; result: Values }
  'GET /world/:resource/:id': { result: Values }
  'PATCH /world/:resource/:id': { body: Values; result: Values }
  'DELETE /world/:resource/:id': { result: undefined }
  'POST /reset': { result: undefined }
  'POST /reset/world': { result: undefined }
  'POST /reset/world/:resource': { result: undefined }
  'GET /dashboard/login': { result: { login?: string } }
  'POST /sign-in': { body: { user?: UserToSignIn }; result: { headers: Record<string, string> } }
  'POST /token': { body: Claims; result: { token: string } }
}

export type ControlRoute = keyof ControlRoutes

export type ControlResult<Name extends ControlRoute> = ControlRoutes[Name]['result']
