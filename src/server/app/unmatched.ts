import { nearest } from '../../names/nearest.js'
import { isSocketRoute } from '../http/choose-route.js'
import { problem } from '../http/encode-failure.js'
import type { Outgoing } from '../http/outgoing.js'
import type { Exchange } from '../http/send.js'
import { failure } from '../pipeline/run-call.js'
import { isUpgrade } from '../request/context.js'
import { Refusal } from '../validation/refusal.js'

/** The bare address is what people open first, from the banner. */
const dashboardHint = ({ runtime, context }: Exchange): string =>
  runtime.listening && context.req.path.replace(/\/$/, '') === runtime.base
    ? '. The dashboard is at /__mockdash'
    : ''

/** Why a path that the contract knows cannot be called in this way. Nothing where it does not know the path. */
export function wrongUse(exchange: Exchange, path: string): Refusal | undefined {
  const { context } = exchange
  const { catalog } = exchange.runtime
  const routes = catalog.matchRoutes(path)
  const methods = new Set(routes.map(({ value }) => value.definition.method))
  if (catalog.matchServices(path).length) methods.add('POST')
  if (!methods.size) return undefined
  if (isUpgrade(context)) return new Refusal(400, `${path} is no WebSocket; call it over HTTP`)
  if (context.req.method === 'GET' && routes.some(isSocketRoute)) {
    return new Refusal(426, `${path} is a WebSocket; open it with a ws:// URL`, {
      headers: { upgrade: 'websocket' },
    })
  }
  const takes = [...methods].join(', ')
  if (methods.has('GET')) methods.add('HEAD')
  return new Refusal(
    405,
    `${path} takes ${takes}, not ${context.req.method}${dashboardHint(exchange)}`,
    {
      headers: { allow: [...methods].join(', ') },
    },
  )
}

/** The 404 for a path that nothing claims, with the routes that may have been meant. */
export function noSuchPath(exchange: Exchange): Outgoing {
  const { req } = exchange.context
  const { catalog, base } = exchange.runtime
  const routes = catalog.operations.map(
    ({ definition, path, service }) => `${service ? 'POST' : definition.method} ${base}${path}`,
  )
  const near = nearest(`${req.method} ${req.path}`, routes)
  const hint = near.length ? ` Nearest: ${near.join(', ')}` : ''
  return problem(
    failure(
      new Refusal(404, `No route for ${req.method} ${req.path}${dashboardHint(exchange)}.${hint}`),
    ),
    { nearest: near },
  )
}
