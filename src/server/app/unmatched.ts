import { nearest } from '../../names/index.js'
import { CONTROL_PATH } from '../../own-urls.js'
import { isSocketRoute } from '../http/choose-route.js'
import { problem } from '../http/encode-failure.js'
import type { Exchange } from '../http/exchange.js'
import type { Outgoing } from '../http/outgoing.js'
import { failure } from '../pipeline/failure.js'
import { isUpgrade } from '../request/context.js'
import { Refusal } from '../validation/refusal.js'

/** The bare address is what people open first, from the banner. */
function dashboardHint({ runtime, exposure, context }: Exchange): string {
  const isBareAddress = context.req.path.replace(/\/$/, '') === runtime.settings.base
  return exposure && isBareAddress ? `. The dashboard is at ${CONTROL_PATH}` : ''
}

/** Says why a path cannot be called in this way, if the contract knows the path. */
export function refuseWrongUse(exchange: Exchange, path: string): void {
  const { context } = exchange
  const { catalog } = exchange.runtime.api.current
  const routes = catalog.matchRoutes(path)
  const methods = new Set(routes.map(({ value }) => value.definition.method))
  if (catalog.matchServices(path).length) methods.add('POST')
  if (!methods.size) return
  if (isUpgrade(context)) throw new Refusal(400, `${path} is no WebSocket; call it over HTTP`)
  if (context.req.method === 'GET' && routes.some(isSocketRoute)) {
    const headers = { upgrade: 'websocket' }
    throw new Refusal(426, `${path} is a WebSocket; open it with a ws:// URL`, { headers })
  }
  const message = `${path} takes ${[...methods].join(', ')}, not ${context.req.method}`
  if (methods.has('GET')) methods.add('HEAD')
  const headers = { allow: [...methods].join(', ') }
  throw new Refusal(405, message + dashboardHint(exchange), { headers })
}

function* routesOf({ runtime: { api, settings } }: Exchange): Generator<string> {
  for (const { service, definition, path } of api.current.catalog.operations) {
    yield `${service ? 'POST' : definition.method} ${settings.base}${path}`
  }
}

/** The 404 for a path that nothing claims, with the routes that may have been meant. */
export function noSuchPath(exchange: Exchange): Outgoing {
  const { method, path } = exchange.context.req
  const near = nearest(`${method} ${path}`, routesOf(exchange))
  const hint = near.length ? ` Nearest: ${near.join(', ')}` : ''
  const message = `No route for ${method} ${path}${dashboardHint(exchange)}.${hint}`
  return problem(failure(new Refusal(404, message)), { nearest: near })
}
