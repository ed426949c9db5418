import type { CallDefinition } from '../../contract/index.js'
import { isCall, type ServiceDefinition, type ServiceEndpoints } from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import { type ObserveOptions, observe } from '../core/observe.js'
import type { CallArgs, ClientState } from '../core/options.js'
import { type Call, createSession } from './session.js'

type CallMaker = (params?: unknown) => Call

/** The namespaces of a service, with what `leaf` makes of each call. */
function mapCalls(
  endpoints: ServiceEndpoints,
  leaf: (callWith: CallMaker) => unknown,
  prefix = '',
): object {
  return mapValues(endpoints, (value, key) => {
    const name = prefix + key
    return isCall(value)
      ? leaf((params) => ({ name, definition: value as CallDefinition, params }))
      : mapCalls(value, leaf, `${name}.`)
  })
}

/** A service's calls as functions, with `$batch` and `$close` beside them. */
export function serviceClient(client: ClientState, service: ServiceDefinition): object {
  const { invoke, subscribe, handshake, close } = createSession(client, service)
  const calls = mapCalls(service.endpoints, (callWith) => {
    const call = async (params?: unknown, args?: CallArgs): Promise<unknown> =>
      (await invoke([callWith(params)], args))[0]
    return Object.assign(call, {
      subscribe: (params?: unknown, args?: CallArgs) => subscribe(callWith(params), args),
      handshake: (params?: unknown, args?: CallArgs) => handshake(callWith(params), args),
      observe: (params?: unknown, options?: ObserveOptions<unknown>) =>
        observe((current, signal) => call(current, { signal }), params, options),
    })
  })
  const $batch = async (
    plan: (calls: object) => Record<string, Call>,
    args?: CallArgs,
  ): Promise<unknown> => {
    const planned = plan(mapCalls(service.endpoints, (callWith) => callWith))
    const results = await invoke(Object.values(planned), args, true)
    return Array.isArray(planned) ? results : mapValues(planned, () => results.shift())
  }
  return { ...calls, $batch, $close: close }
}
