import type { ApiConfig } from './api.js'
import type { RouteDefinition } from './contract.js'
import type { CallDefinition } from './endpoint.js'
import type { ServiceDefinition } from './service.js'

interface Named {
  /** As the contract names it: `getPet`, or `wallet.admin.ban`. */
  name: string
  /**
   * Unique in a server, and the same after a reload: `GET /pets/:id`, `SSE GET /prices`,
   * `RPC /wallet admin.ban`.
   */
  key: string
  /** With its aliases filled in. */
  path: string
  /** The value as the contract holds it. */
  source: unknown
  api: ApiConfig
}

export interface RouteOperation extends Named {
  definition: RouteDefinition
  service?: undefined
}

export interface RpcOperation extends Named {
  definition: CallDefinition
  service: ServiceDefinition
  /** The name on the wire: `admin.ban`. */
  callName: string
}

/** One thing that a client can call. */
export type Operation = RouteOperation | RpcOperation

/** The calls that share one path and protocol. */
export interface RpcMount {
  /** The first service there, which speaks for all in matters of the connection. */
  service: ServiceDefinition
  api: ApiConfig
  path: string
  byName: Map<string, RpcOperation>
  byCode: Map<number, RpcOperation>
}

/** What an operation is about, as a hint for the faker: `pets` for `/pets/:id`. */
export const subjectOf = (operation: Operation): string | undefined =>
  operation.service
    ? operation.callName
    : operation.path.split('/').findLast((segment) => /^[a-z]/i.test(segment))
