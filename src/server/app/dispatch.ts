import type { Context } from 'hono'
import { routePath } from 'hono/route'
import { pathBelow } from '../../contract/catalog.js'
import { chooseRoute } from '../http/choose-route.js'
import { allowsOrigin, isPreflight, preflight } from '../http/cors.js'
import { problem } from '../http/encode-failure.js'
import { type Exchange, relay, send } from '../http/send.js'
import { serveRoute } from '../http/serve-route.js'
import { failure } from '../pipeline/run-call.js'
import { isUpgrade, targetOf } from '../request/context.js'
import { isAllowedHost } from '../request/hosts.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { wrongUse } from './unmatched.js'

export const CONTROL_PATH = '/__mockdash'

/** The percent-encoded path of a request, without the prefix under which another Hono app mounted ours. */
function ownPath(context: Context): string {
  const target = targetOf(context)
  const queryAt = target.indexOf('?')
  const path = queryAt < 0 ? target : target.slice(0, queryAt)
  const pattern = routePath(context)
  return pattern === '/*'
    ? path
    : `/${path
        .split('/')
        .slice(pattern.split('/').length - 1)
        .join('/')}`
}

function checkCaller({ runtime, context }: Exchange): void {
  const host = context.req.header('host')
  if (runtime.listening && host && !isAllowedHost(host, runtime.options.allowedHosts)) {
    throw new Refusal(403, `The host "${host}" is not allowed. Add it with --allowed-hosts.`)
  }
  const origin = context.req.header('origin')
  if (origin && !allowsOrigin(runtime, origin) && origin.replace(/^https?:\/\//, '') !== host) {
    throw new Refusal(
      403,
      `Pages on ${origin} may not call this server. Add the origin with --cors.`,
    )
  }
}

/** Whatever is no endpoint or stream: a service, a token URL, an upstream, or a wrong use of a known path. */
async function serveOther(
  exchange: Exchange,
  path: string | undefined,
): Promise<Response | undefined> {
  const { runtime, context } = exchange
  const mayBeCall = path !== undefined && (context.req.method === 'POST' || isUpgrade(context))
  if (mayBeCall && runtime.catalog.mounts.length) {
    const served = await (await import('../rpc/serve-rpc.js')).serveRpc(exchange, path)
    if (served) return served
  }
  for (const upstream of runtime.upstreams) {
    const answer = await upstream.answer(context)
    if (answer?.response) return relay(exchange, answer, answer.response)
  }
  const token = mayBeCall && (await (await import('../auth/token-url.js')).serveTokenUrl(exchange))
  const refusal = token || path === undefined ? undefined : wrongUse(exchange, path)
  if (refusal) throw refusal
  return token || undefined
}

function serveApi(
  exchange: Exchange,
  path: string | undefined,
): Response | Promise<Response | undefined> {
  const match =
    path === undefined
      ? undefined
      : chooseRoute(exchange.context, exchange.runtime.catalog.matchRoutes(path))
  return match ? serveRoute(exchange, match) : serveOther(exchange, path)
}

function route(exchange: Exchange): Response | Promise<Response | undefined> {
  const { runtime, context } = exchange
  const whole = ownPath(context)
  const controlPath = pathBelow(CONTROL_PATH, whole)
  if (controlPath)
    return import('../control/serve-control.js').then(({ serveControl }) =>
      serveControl(runtime, context, controlPath),
    )
  checkCaller(exchange)
  if (isPreflight(context)) return preflight(context, context.req.header('origin') ?? '*')
  const path = pathBelow(runtime.base, whole)
  return (
    runtime.site?.(context).then((page) => page ?? serveApi(exchange, path)) ??
    serveApi(exchange, path)
  )
}

/** Answers any request. Gives nothing where the path is none of ours, so that an app around this one can have it. */
export function dispatch(
  runtime: Runtime,
  context: Context,
): Response | Promise<Response | undefined> {
  const exchange: Exchange = { runtime, context, began: performance.now() }
  const fail = (error: unknown): Response => {
    exchange.call?.channel?.close()
    return send(exchange, problem(failure(error, exchange.call?.operation.name)))
  }
  try {
    const answering = route(exchange)
    return answering instanceof Promise ? answering.catch(fail) : answering
  } catch (error) {
    return fail(error)
  }
}
