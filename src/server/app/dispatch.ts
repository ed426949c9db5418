import type { Context } from 'hono'
import { lazy } from '../../caching.js'
import { pathBelow } from '../../contract/index.js'
import { CONTROL_PATH, FILES_PATH, PICTURES_PATH } from '../../own-urls.js'
import { ownFileAt } from '../files/serve-own-file.js'
import { chooseRoute, streamBeside } from '../http/choose-route.js'
import { allowsOrigin, isPreflight, preflight } from '../http/cors.js'
import { problem } from '../http/encode-failure.js'
import type { Exchange } from '../http/exchange.js'
import { outgoingText } from '../http/outgoing.js'
import { relay, send, toResponse } from '../http/send.js'
import { serveRoute } from '../http/serve-route.js'
import { hasStreamFlag } from '../http/stream-flag.js'
import { findOAuthEndpoint, hidesProvider } from '../oauth/endpoints.js'
import type { Answer } from '../pipeline/call.js'
import { failure } from '../pipeline/failure.js'
import { isUpgrade, targetOf } from '../request/context.js'
import type { Exposure } from '../request/exposure.js'
import { checkHost, isOriginOfHost } from '../request/hosts.js'
import { mountDepthOf, REDIRECT_TARGET } from '../request/own-address.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { refuseWrongUse } from './unmatched.js'

/** Nothing where the path is none of ours. Only an answer that had to wait comes as a promise. */
type Dispatched = Response | Promise<Response | undefined>

/**
 * The percent-encoded path of a request, without the prefix under which another Hono app mounted
 * ours.
 */
function ownPath(context: Context): string {
  const target = targetOf(context)
  const queryAt = target.indexOf('?')
  const path = queryAt < 0 ? target : target.slice(0, queryAt)
  const depth = mountDepthOf(context)
  if (depth === 0) return path
  const ownSegments = path.split('/').slice(depth + 1)
  return `/${ownSegments.join('/')}`
}

function checkHostAndOrigin({ runtime, exposure, context }: Exchange): void {
  const host = context.req.header('host')
  if (exposure && host) checkHost(host, exposure.allowedHosts)
  const origin = context.req.header('origin')
  if (!origin || allowsOrigin(runtime, origin) || isOriginOfHost(origin, host)) return
  throw new Refusal(403, `Pages on ${origin} may not call this server. Add the origin with --cors.`)
}

/** The identity provider is loaded by its first request. */
async function serveProvider(exchange: Exchange, path: string): Promise<Response | undefined> {
  const { req } = exchange.context
  const request = { path, method: req.method, namesClient: req.query('client_id') !== undefined }
  const endpoint = findOAuthEndpoint(exchange.runtime.api.current.catalog, request)
  if (!endpoint) return undefined
  const { serveOAuth } = await import('../oauth/serve-oauth.js')
  return serveOAuth(exchange, path, endpoint)
}

function serveRedirectTarget(exchange: Exchange): Response {
  const message = 'A redirect of the mock led here. To choose its Location, write a mock.'
  const answer: Answer = { status: 200, source: 'fake' }
  return send(exchange, outgoingText(answer, 'application/json', JSON.stringify({ message })))
}

/** A page shows dozens of pictures, so those that load stay out of the journal. */
async function serveOwnFile(exchange: Exchange, path: string): Promise<Response> {
  const file = await ownFileAt(exchange.context, path, exchange.runtime.files)
  return toResponse(exchange, { ...file, answer: { status: file.status, source: 'fake' } })
}

async function serveUnknown(exchange: Exchange): Promise<Response | undefined> {
  for (const plugin of exchange.runtime.plugins) {
    const answer = await plugin.answerUnknown?.(exchange.context)
    if (answer?.response) return relay(exchange, answer, answer.response)
  }
  return undefined
}

async function serveService(exchange: Exchange, path: string): Promise<Response | undefined> {
  const { runtime, context } = exchange
  const mayBeCall = context.req.method === 'POST' || isUpgrade(context)
  if (!mayBeCall || !runtime.api.current.catalog.mounts.length) return undefined
  const { serveRpc } = await import('../rpc/serve-rpc.js')
  return serveRpc(exchange, path)
}

/**
 * Whatever is no endpoint or stream: a service, a plugin's, the identity provider's, or a wrong
 * use of a known path.
 */
async function serveOther(exchange: Exchange, path: string): Promise<Response | undefined> {
  let response = (await serveService(exchange, path)) ?? (await serveUnknown(exchange))
  response ??= await serveProvider(exchange, path)
  if (!response) refuseWrongUse(exchange, path)
  return response
}

function serveApi(exchange: Exchange, wholePath: string): Dispatched {
  const { api, settings } = exchange.runtime
  const path = pathBelow(settings.base, wholePath)
  if (path === undefined) return serveUnknown(exchange)
  const matches = api.current.catalog.matchRoutes(path)
  const match = chooseRoute(exchange.context, matches)
  if (!match || hidesProvider(match.value.path, path)) return serveOther(exchange, path)
  const stream = streamBeside(match, matches)
  if (!stream) return serveRoute(exchange, match)
  return hasStreamFlag(exchange.context).then((isSet) =>
    serveRoute(exchange, isSet ? stream : match),
  )
}

async function serveFileOrApi(
  exchange: Exchange,
  wholePath: string,
): Promise<Response | undefined> {
  for (const plugin of exchange.runtime.plugins) {
    const file = await plugin.serveFile?.(exchange.context)
    if (file) return file
  }
  return serveApi(exchange, wholePath)
}

function sendFailure(exchange: Exchange, error: unknown): Response {
  exchange.call?.channel?.close()
  return send(exchange, problem(failure(error, exchange.call?.operation.name)))
}

/** Makes the handler of all of a server's requests. */
export function createDispatcher(
  runtime: Runtime,
  exposure: Exposure | undefined,
): (context: Context) => Dispatched {
  const servesFiles = runtime.plugins.some((plugin) => plugin.serveFile)
  // The control API is loaded by its first request, which keeps it out of start-up.
  const loadControl = lazy(async () => {
    const { createControlHandler } = await import('../control/app.js')
    return createControlHandler(runtime, exposure)
  })

  function route(exchange: Exchange): Dispatched {
    const { context } = exchange
    const path = ownPath(context)
    const isRedirected = path === REDIRECT_TARGET
    const isOwnFile = path.startsWith(`${PICTURES_PATH}/`) || path.startsWith(`${FILES_PATH}/`)
    const controlPath = !isRedirected && !isOwnFile && pathBelow(CONTROL_PATH, path)
    if (controlPath) return loadControl().then((control) => control(context, controlPath))
    checkHostAndOrigin(exchange)
    if (isPreflight(context)) return preflight(context, context.req.header('origin') ?? '*')
    if (isRedirected) return serveRedirectTarget(exchange)
    if (isOwnFile) return serveOwnFile(exchange, path)
    return servesFiles ? serveFileOrApi(exchange, path) : serveApi(exchange, path)
  }

  return (context) => {
    const exchange: Exchange = { runtime, exposure, context, began: performance.now() }
    try {
      const answering = route(exchange)
      if (answering instanceof Promise) {
        return answering.catch((error) => sendFailure(exchange, error))
      }
      return answering
    } catch (error) {
      return sendFailure(exchange, error)
    }
  }
}
