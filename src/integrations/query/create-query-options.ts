import type { ApiClient } from '../../client/index.js'
import { callOptions } from './call-options.js'
import { type KeyOptions, mapCalls, senderOf } from './calls.js'
import type { ApiQueryOptions } from './types.js'

/**
 * Gives each endpoint and RPC call of a client its options for TanStack Query, in any framework.
 *
 * @example
 * const api = createQueryOptions(client)
 * const pet = useQuery(api.getPet.queryOptions({ param: { id: 7 } }))
 */
export function createQueryOptions<Api>(
  client: ApiClient<Api>,
  options: KeyOptions = {},
): ApiQueryOptions<Api> {
  return mapCalls(client.call, options, (call, path) => {
    const send = senderOf(call)
    return send && callOptions(path, send)
  }) as ApiQueryOptions<Api>
}
