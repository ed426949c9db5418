import type { Values } from '../protocols/values.js'
import { dataOf, type Outcome } from './exchange.js'
import { openStream, streamItems } from './http-stream.js'
import { type ObserveOptions, observe } from './observe.js'
import type { CallArgs, ClientState, Route } from './options.js'
import { parseForm } from './parse-form.js'
import { readResponse } from './read-response.js'
import { request } from './request.js'
import { openChunkSocket, openEventSocket } from './socket-stream.js'

/** A route as a function, with its other forms as properties. `param` holds the parameters that a path has bound. */
export function operationFor(client: ClientState, route: Route, param?: Values): (args?: CallArgs) => unknown {
  const bound =
    <Kind, Result>(run: (client: ClientState, route: Kind, args: CallArgs) => Result, kind: Kind) =>
    (args?: CallArgs): Result =>
      run(client, kind, param ? { ...args, param } : { ...args })

  if (route.kind === 'stream') {
    return route.transport === 'websocket'
      ? Object.assign(bound(openEventSocket, route), { $ws: bound(openChunkSocket, route) })
      : Object.assign(bound(streamItems, route), { $stream: bound(openStream, route) })
  }
  const call = bound(
    (_, endpoint, args): Promise<Outcome> =>
      request(client, endpoint, args, (response, target) => readResponse(endpoint, response, target)),
    route,
  )
  const orThrow = (args?: CallArgs): Promise<unknown> => call(args).then(dataOf)
  return Object.assign(call, {
    orThrow,
    safeParseForm: (form: FormData, autoCoerce?: boolean) => parseForm(route.input?.json, form, autoCoerce),
    observe: (args?: CallArgs, options?: ObserveOptions<unknown>) =>
      observe((current, signal) => orThrow({ ...current, signal }), args, options),
  })
}
