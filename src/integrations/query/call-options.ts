import type { Values } from '../../objects.js'
import { encodeSmallJson } from '../../protocols/index.js'
import type { Send } from './calls.js'

interface FetchContext {
  signal: AbortSignal
  pageParam?: unknown
}

/** Each of TanStack's adapters may have its own copy of `skipToken`. No input is a symbol. */
export const isSkipToken = (input: unknown): boolean => typeof input === 'symbol'

/** TanStack hashes a key as JSON, which has no bigints, maps or sets. */
export const keyOf = (path: string[], input: unknown): unknown[] =>
  input === undefined || isSkipToken(input) ? path : [...path, JSON.parse(encodeSmallJson(input))]

const valueAt = (input: unknown, keys: readonly string[]): unknown =>
  keys.reduce((part, key) => (part as Values | undefined)?.[key], input)

/** A copy of an input, with another value at one place. */
function withValueAt(input: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value
  const members = input as Values | undefined
  return { ...members, [key]: withValueAt(members?.[key], rest, value) }
}

/** The options of one endpoint or RPC call. They are plain data, for any of TanStack's adapters. */
export function callOptions(path: string[], send: Send) {
  // TanStack refuses `undefined` as data.
  const fetchData: Send = async (input, signal) => (await send(input, signal)) ?? null

  function queryOptions(input?: unknown, options?: object) {
    const queryFn = ({ signal }: FetchContext) => fetchData(input, signal)
    return {
      queryKey: keyOf(path, input),
      queryFn: isSkipToken(input) ? input : queryFn,
      ...options,
    }
  }

  function infiniteQueryOptions(input: unknown, paging: { pageParam: readonly string[] }) {
    const { pageParam: place, ...options } = paging
    const queryFn = ({ pageParam, signal }: FetchContext) =>
      fetchData(pageParam === undefined ? input : withValueAt(input, place, pageParam), signal)
    return {
      // The pages must not share a cache entry with the plain query of the same input.
      queryKey: [...keyOf(path, input ?? {}), 'infinite'],
      queryFn: isSkipToken(input) ? input : queryFn,
      initialPageParam: valueAt(input, place),
      ...options,
    }
  }

  return {
    queryKey: (input?: unknown) => keyOf(path, input),
    queryOptions,
    infiniteQueryOptions,
    mutationOptions: (options?: object) => ({
      mutationKey: path,
      mutationFn: (input: unknown) => send(input),
      ...options,
    }),
  }
}
