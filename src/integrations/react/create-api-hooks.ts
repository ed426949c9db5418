import { useMutation, useQuery, useSuspenseQuery } from '@tanstack/react-query'
import type { ApiClient } from '../../client/index.js'
import { encodeSmallJson } from '../../protocols/index.js'
import { callOptions, isSkipToken, keyOf } from '../query/call-options.js'
import { type Callable, type KeyOptions, mapCalls, type Send, senderOf } from '../query/calls.js'
import type { ApiHooks } from './types.js'
import { type Connect, type SubscriptionOptions, useSubscription } from './use-subscription.js'

export type ApiHooksOptions = KeyOptions

function callHooks(path: string[], send: Send): object {
  const plain = callOptions(path, send)
  return {
    ...plain,
    useQuery: (input?: unknown, options?: object) =>
      useQuery(plain.queryOptions(input, options) as never),
    useSuspenseQuery: (input?: unknown, options?: object) =>
      useSuspenseQuery(plain.queryOptions(input, options) as never),
    useMutation: (options?: object) => useMutation(plain.mutationOptions(options)),
  }
}

const streamHooks = (path: string[], connect: Connect): object => ({
  useSubscription: (input?: unknown, options?: SubscriptionOptions<unknown>) =>
    useSubscription(connect, input, encodeSmallJson(keyOf(path, input)), {
      ...options,
      ...(isSkipToken(input) && { enabled: false }),
    }),
})

/** How to open a stream, a socket or an RPC subscription. An endpoint has nothing to open. */
function connectorOf(call: Callable): Connect | undefined {
  const { orThrow, subscribe } = call
  if (orThrow) return undefined
  if (subscribe) {
    return (params, options, onOpen) => subscribe(params, { ...options, onResult: onOpen })
  }
  return (input, options, onOpen, onLost) => {
    const listeners = call.$ws
      ? {
          onStatus: (status: string) =>
            status === 'open' ? onOpen() : status === 'connecting' && onLost(),
        }
      : { transformResponse: (_: unknown, { ok }: Response) => void (ok && onOpen()) }
    return call({ ...(input as object), ...options, ...listeners })
  }
}

function hooksFor(call: Callable, path: string[]): object {
  const send = senderOf(call)
  const connect = connectorOf(call)
  return { ...(send && callHooks(path, send)), ...(connect && streamHooks(path, connect)) }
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
  options: ApiHooksOptions = {},
): ApiHooks<Api> {
  return mapCalls(client.call, options, hooksFor) as ApiHooks<Api>
}
