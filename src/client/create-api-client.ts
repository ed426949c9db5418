import { type Contract, entriesOf } from '../contract/index.js'
import { ownValue, type Values } from '../objects.js'
import { driverFor } from './core/drivers.js'
import { interceptorList } from './core/interceptors.js'
import { type CallArgs, type ClientRoute, clientState } from './core/options.js'
import { buildUrl } from './core/url.js'
import { uriMatcher } from './match-uri.js'
import { operationFor } from './operations.js'
import { pathTree } from './path-tree.js'
import type { ApiClient, ApiClientOptions } from './types/client.js'

interface Options extends CallArgs {
  apiSchema: Contract
  services?: Record<string, CallArgs>
}

/**
 * Makes a typed client for a contract: `api` reaches an endpoint by its path, and `call` by its
 * name.
 *
 * @example
 * const client = createApiClient({ apiSchema: api, baseURL: 'https://shop.example/v1' })
 * const { data, error } = await client.call.getPet({ param: { id: 7 } })
 */
export function createApiClient<Api extends Contract>(
  options: ApiClientOptions<Api>,
): ApiClient<Api>
export function createApiClient(options: object): object {
  const { apiSchema, services, ...defaults } = options as Options
  const client = clientState(defaults)
  const entries = entriesOf(apiSchema)
  const routes = entries.filter(({ definition }) => definition.kind !== 'service')
  const calls = entries.map(({ name, definition }) => [
    name,
    definition.kind === 'service'
      ? driverFor('service', definition)(
          { ...client, defaults: { ...defaults, ...ownValue(services, name) } },
          definition,
        )
      : operationFor(client, definition),
  ])
  let api: object | undefined
  return {
    get api() {
      api ??= pathTree(
        client,
        routes.map(({ definition }) => definition as ClientRoute),
      )
      return api
    },
    call: Object.fromEntries(calls),
    infer: {},
    interceptors: {
      request: interceptorList(client.onRequest),
      response: interceptorList(client.onResponse),
    },
    createEndpointUri(path: string, params?: Values) {
      const declared = entries.find(({ definition }) => definition.path === path)
      return buildUrl(declared?.definition ?? { path }, defaults, params)
    },
    matchEndpointUri: uriMatcher(routes, defaults),
  }
}
