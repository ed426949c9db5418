import type { Values } from '../objects.js'
import { driverFor } from './core/drivers.js'
import { dataOf, type Outcome } from './core/exchange.js'
import { type ObserveOptions, observe } from './core/observe.js'
import type { CallArgs, ClientRoute, ClientState, Operation } from './core/options.js'
import { readResponse } from './core/read-response.js'
import { request, withParam } from './core/request.js'
import { parseForm } from './parse-form.js'

/**
 * A route as a function, with its other forms as properties. `param` holds the parameters that a
 * path has bound.
 */
export function operationFor(client: ClientState, route: ClientRoute, param?: Values): Operation {
  if (route.kind === 'stream') {
    return route.transport === 'websocket'
      ? driverFor('websocket', route)(client, route, param)
      : driverFor('stream', route)(client, route, param)
  }
  const call = (args?: CallArgs): Promise<Outcome> =>
    request(client, route, withParam(args, param), (response, target) =>
      readResponse(route, response, target),
    )
  const orThrow = (args?: CallArgs): Promise<unknown> => call(args).then(dataOf)
  return Object.assign(call, {
    orThrow,
    safeParseForm: (form: FormData, autoCoerce?: boolean) =>
      parseForm(route.input?.json, form, autoCoerce),
    observe: (args?: CallArgs, options?: ObserveOptions<unknown>) =>
      observe((current, signal) => orThrow({ ...current, signal }), args, options),
  })
}
