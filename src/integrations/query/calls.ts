import { mapValues, type Values } from '../../objects.js'

/**
 * A value under `client.call`: an endpoint, a stream or an RPC call, told apart by their other
 * forms.
 */
export interface Callable {
  (input?: unknown, options?: object): never
  orThrow?(args: object): Promise<unknown>
  subscribe?(params: unknown, options: object): AsyncIterable<unknown>
  $ws?: unknown
}

export type Send = (input: unknown, signal?: AbortSignal) => Promise<unknown>

export interface KeyOptions {
  /**
   * The first item of every query key. Give each client of one `QueryClient` its own. Default:
   * `'api'`.
   */
  keyPrefix?: string
}

/** How to get the one answer of an endpoint or an RPC call. A stream has none. */
export function senderOf(call: Callable): Send | undefined {
  const { orThrow, subscribe } = call
  if (orThrow) return (input, signal) => orThrow({ signal, ...(input as object) })
  return subscribe && ((params, signal) => call(params, { signal }))
}

/** Mirrors `client.call`, with what `convert` gives in the place of each call. */
export function mapCalls(
  calls: unknown,
  { keyPrefix = 'api' }: KeyOptions,
  convert: (call: Callable, path: string[]) => unknown,
): unknown {
  function visit(value: unknown, path: string[]): unknown {
    if (typeof value === 'function') return convert(value as Callable, path)
    const { $batch: _batch, $close: _close, ...members } = value as Values
    return mapValues(members, (member, name) => visit(member, [...path, name]))
  }
  return visit(calls, [keyPrefix])
}
