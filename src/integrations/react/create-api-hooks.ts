import { skipToken, useMutation, useQuery, useSuspenseQuery } from '@tanstack/react-query'
import type { ApiClient } from '../../client/index.js'
import { mapValues, type Values } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import type { ApiHooks } from './types.js'
import { type Connect, type SubscriptionOptions, useSubscription } from './use-subscription.js'

export interface ApiHooksOptions {
  /**
   * The first item of every query key. Give each client of one `QueryClient` its own. Default:
   * `'api'`.
   */
  keyPrefix?: string
}

type Send = (input: unknown, signal?: AbortSignal) => Promise<unknown>

/**
 * A value under `client.call`: an endpoint, a stream or an RPC call, told apart by their other
 * forms.
 */
interface Callable {
  (input?: unknown, options?: object): never
  orThrow?(args: object): Promise<unknown>
  subscribe?(params: unknown, options: object): AsyncIterable<unknown>
  $ws?: unknown
}

/** TanStack hashes a key as JSON, which has no bigints, maps or sets. */
const keyOf = (path: string[], input: unknown): unknown[] =>
  input === undefined || input === skipToken ? path : [...path, JSON.parse(encodeJson(input))]

function callHooks(path: string[], send: Send): object {
  const queryOptions = (input?: unknown, options?: object) => ({
    queryKey: keyOf(path, input),
    // TanStack refuses `undefined` as data.
    queryFn:
      input === skipToken
        ? skipToken
        : async ({ signal }: { signal: AbortSignal }) => (await send(input, signal)) ?? null,
    ...options,
  })
  const mutationOptions = (options?: object) => ({
    mutationKey: path,
    mutationFn: (input: unknown) => send(input),
    ...options,
  })
  return {
    queryKey: (input?: unknown) => keyOf(path, input),
    queryOptions,
    mutationOptions,
    useQuery: (input?: unknown, options?: object) =>
      useQuery(queryOptions(input, options) as never),
    useSuspenseQuery: (input?: unknown, options?: object) =>
      useSuspenseQuery(queryOptions(input, options) as never),
    useMutation: (options?: object) => useMutation(mutationOptions(options)),
  }
}

const streamHooks = (path: string[], connect: Connect): object => ({
  useSubscription: (input?: unknown, options?: SubscriptionOptions<unknown>) =>
    useSubscription(connect, input, encodeJson(keyOf(path, input)), {
      ...options,
      ...(input === skipToken && { enabled: false }),
    }),
})

function hooksFor(value: unknown, path: string[]): object {
  if (typeof value !== 'function') {
    const { $batch: _batch, $close: _close, ...members } = value as Values
    return mapValues(members, (member, name) => hooksFor(member, [...path, name]))
  }
  const call = value as Callable
  const { orThrow, subscribe } = call
  if (orThrow) return callHooks(path, (input, signal) => orThrow({ signal, ...(input as object) }))
  if (subscribe) {
    return {
      ...callHooks(path, (params, signal) => call(params, { signal })),
      ...streamHooks(path, (params, options, onOpen) =>
        subscribe(params, { ...options, onResult: onOpen }),
      ),
    }
  }
  return streamHooks(path, (input, options, onOpen, onLost) => {
    const listeners = call.$ws
      ? {
          onStatus: (status: string) =>
            status === 'open' ? onOpen() : status === 'connecting' && onLost(),
        }
      : { transformResponse: (_: unknown, { ok }: Response) => void (ok && onOpen()) }
    return call({ ...(input as object), ...options, ...listeners })
  })
}

/**
 * Gives each endpoint, stream and RPC call of a client its TanStack Query options and React hooks.
 *
 * @example
 * const api = createApiHooks(client)
 * const { data } = api.getPet.useQuery({ param: { id: 7 } })
 */
export function createApiHooks<Api>(
  client: ApiClient<Api>,
  { keyPrefix = 'api' }: ApiHooksOptions = {},
): ApiHooks<Api> {
  return hooksFor(client.call, [keyPrefix]) as ApiHooks<Api>
}
