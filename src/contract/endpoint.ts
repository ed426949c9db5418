import { type Fields, isSchema, type Schema } from '../schema/index.js'
import type { AccessRules } from './access.js'
import { ContractError } from './contract-error.js'
import {
  checkRoute,
  type Documentation,
  type HttpMethod,
  type ParamsInPath,
  type Replies,
  type Reply,
  type RouteConfig,
} from './route.js'
import type { SavedAnswer } from './saved-answer.js'

/** Corrects the guess of which stored things an endpoint reads or writes. */
export interface ResourceHint {
  /** Endpoints that give the same name share their records. */
  name?: string
  /** The property that holds a record's id. */
  id?: string
  action?: 'list' | 'read' | 'create' | 'replace' | 'update' | 'delete'
  /** The property of the answer that holds the record or the list. */
  envelope?: string
  /**
   * All the records, on the endpoint that lists them or reads the singleton. They are then plain
   * data: none is invented, and a write is stored just as it is sent.
   */
  records?: readonly Readonly<Record<string, unknown>>[]
  /** Beside `records`: the resources that a singleton shows whole, each under its name. */
  includes?: readonly string[]
}

export interface EndpointConfig extends RouteConfig, Reply {
  method: HttpMethod
  response: Schema
  /** The status of a success. Default: 200. */
  status?: number
  /** Other answers that are no errors, such as a 202 or a redirect. */
  alternatives?: Replies
  /** A resource's name, a fuller hint, or `false` to keep the endpoint out of the world. */
  resource?: string | ResourceHint | false
  /** Answers for particular requests. The first that fits is given. */
  saved?: readonly SavedAnswer[]
}

/** A business error that an RPC call declares. */
export interface CallError {
  code: number
  message?: string
  data?: Schema
}

/** An endpoint of a service. */
export interface CallConfig extends AccessRules, Documentation {
  method?: undefined
  path?: undefined
  /** The number that stands for the call's name, in protocols that send one. */
  code?: number
  /**
   * An object schema or its fields. Params that are sent by position follow the order of the
   * fields.
   */
  params?: Schema | Fields
  response: Schema
  /** The messages that follow the result. Makes the call a subscription. */
  stream?: Schema
  errors?: Readonly<Record<string, CallError>>
  examples?: Readonly<Record<string, unknown>>
}

export type EndpointDefinition<Config extends EndpointConfig = EndpointConfig> = Config & {
  readonly kind: 'endpoint'
}
export type CallDefinition<Config extends CallConfig = CallConfig> = Config & {
  readonly kind: 'call'
}

/**
 * Defines an HTTP endpoint.
 *
 * @example
 * defineEndpoint({
 *   method: 'GET',
 *   path: '/pets/:id',
 *   input: { param: { id: z.int() } },
 *   response: Pet,
 * })
 */
export function defineEndpoint<const Config extends EndpointConfig>(
  config: Config & NoInfer<ParamsInPath<Config>>,
): EndpointDefinition<Config>
/**
 * Defines a call of an RPC service.
 *
 * @example
 * defineEndpoint({ code: 10100, params: Account, response: Balance })
 */
export function defineEndpoint<const Config extends CallConfig>(
  config: Config,
): CallDefinition<Config>
export function defineEndpoint(
  config: EndpointConfig | CallConfig,
): EndpointDefinition | CallDefinition {
  const { method, path } = config
  const isHttp = !!(method ?? path)
  if (isHttp) checkRoute(method as HttpMethod, config as EndpointConfig)
  if (!isSchema(config.response)) {
    const name = isHttp
      ? `${method} ${path}`
      : `Call ${(config as CallConfig).code ?? 'without a path'}`
    throw new ContractError(`${name}: response must be a zod 4 schema; z.void() stands for none`)
  }
  return { kind: isHttp ? 'endpoint' : 'call', ...config } as EndpointDefinition | CallDefinition
}
