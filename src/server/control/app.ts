import type { Context, MiddlewareHandler } from 'hono'
import { Hono } from 'hono'
import { cloneRawRequest } from 'hono/request'
import { nearest } from '../../names/index.js'
import { problem } from '../http/encode-failure.js'
import { failure } from '../pipeline/failure.js'
import { bindingsOf } from '../request/context.js'
import type { Exposure } from '../request/exposure.js'
import { wasBodyRead } from '../request/read-body.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { behaviourRoutes } from './behaviour-routes.js'
import { contractRoutes } from './contract-routes.js'
import { dashboardRoutes } from './dashboard-page.js'
import type { ControlEnv } from './env.js'
import { guardControl } from './guard.js'
import { journalRoutes } from './journal-routes.js'
import { metricsText } from './metrics.js'
import { openApiRoutes } from './openapi-routes.js'
import { textResponse } from './responses.js'
import { webhookRoutes } from './webhook-routes.js'
import { worldRoutes } from './world-routes.js'

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']

const safetyHeaders: MiddlewareHandler = async (context, next) => {
  await next()
  const { headers } = context.res
  headers.set('cache-control', 'no-store')
  headers.set('x-content-type-options', 'nosniff')
  headers.set('cross-origin-resource-policy', 'same-origin')
}

function errorResponse(error: unknown): Response {
  const { body, status, headers } = problem(failure(error))
  return new Response(body as string, { status, headers })
}

/** The 405 for a path that takes other methods, else the 404 with the routes that may be meant. */
function noSuchRoute(app: Hono<ControlEnv>, { req, env }: Context<ControlEnv>): Refusal {
  const path = env.controlPath
  const method = req.method === 'HEAD' ? 'GET' : req.method
  const routes = app.routes.filter((route) => METHODS.includes(route.method))
  const matching = METHODS.flatMap((other) => {
    const [matches] = app.router.match(other, req.path)
    return matches.map(([[, route]]) => route)
  })
  const allowed = new Set(
    routes.filter((route) => matching.includes(route)).map((route) => route.method),
  )
  if (allowed.size) {
    const allow = [...allowed].join(', ')
    return new Refusal(405, `${path} takes ${allow}, not ${method}`, { headers: { allow } })
  }
  const names = new Set(routes.map((route) => `${route.method} ${route.path}`))
  const suggestions = nearest(`${method} ${path}`, [...names]).join(', ')
  return new Refusal(404, `The control API has no ${method} ${path}. Nearest: ${suggestions}.`)
}

/** As for the API's own routes, doubled and trailing slashes mean nothing. */
const withoutEmptySegments = (path = ''): string => `/${path.split('/').filter(Boolean).join('/')}`

function createControlApp(runtime: Runtime, exposure: Exposure | undefined): Hono<ControlEnv> {
  const { settings, api, state } = runtime
  const app = new Hono<ControlEnv>({
    getPath: (_, options) => withoutEmptySegments(options?.env?.controlPath),
  })
  app.use(safetyHeaders)
  app.use(async (context, next) => {
    guardControl(context, exposure?.allowedHosts ?? settings.allowedHosts, exposure)
    context.set('scope', state.scopes.of(context))
    await next()
  })
  app.route('/', behaviourRoutes(runtime))
  app.route('/', contractRoutes(runtime))
  app.route('/', journalRoutes(runtime))
  app.route('/', worldRoutes(runtime))
  app.route('/', webhookRoutes(runtime))
  app.route('/', dashboardRoutes(exposure))
  app.get('/metrics', () =>
    textResponse('text/plain; version=0.0.4', metricsText(state.counts, state.channels.size)),
  )
  app.route('/', openApiRoutes(api))
  app.notFound((context) => errorResponse(noSuchRoute(app, context)))
  app.onError(errorResponse)
  return app
}

/** Answers a request to the server, given its path below `/__mockdash`. */
export type ControlHandler = (context: Context, controlPath: string) => Promise<Response>

/** The control API. Its answers never carry CORS headers, and stay out of the journal. */
export function createControlHandler(
  runtime: Runtime,
  exposure: Exposure | undefined,
): ControlHandler {
  const app = createControlApp(runtime, exposure)
  return async (context, controlPath) => {
    const { req } = context
    // A user's middleware may have read the body.
    const request = wasBodyRead(context) ? await cloneRawRequest(req) : req.raw
    return app.fetch(request, { ...bindingsOf(context), controlPath })
  }
}
