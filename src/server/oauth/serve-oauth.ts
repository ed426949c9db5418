import type { Exchange } from '../http/exchange.js'
import { send } from '../http/send.js'
import type { Answer } from '../pipeline/call.js'
import { Refusal } from '../validation/refusal.js'
import { answerAuthorize } from './authorize.js'
import { answerDiscovery, answerJwks } from './discovery.js'
import type { Endpoint, EndpointName } from './endpoints.js'
import type { OAuthReply, OAuthRequest } from './oauth-request.js'
import { jsonReply, OAuthError, readParams } from './oauth-request.js'
import { messagePage } from './pages.js'
import { answerLogout, answerRevoke, answerUserInfo } from './sessions.js'
import { answerToken } from './token.js'

interface Handler {
  methods: readonly string[]
  answer(request: OAuthRequest): OAuthReply | Promise<OAuthReply>
  /** Set where a person sees the answer: the title of a failure's page. */
  failureTitle?: string
}

const HANDLERS: Record<EndpointName, Handler> = {
  discovery: { methods: ['GET', 'HEAD'], answer: answerDiscovery },
  jwks: { methods: ['GET', 'HEAD'], answer: answerJwks },
  authorize: { methods: ['GET', 'POST'], answer: answerAuthorize, failureTitle: 'Cannot sign in' },
  token: { methods: ['POST'], answer: answerToken },
  userinfo: { methods: ['GET', 'POST'], answer: answerUserInfo },
  revoke: { methods: ['POST'], answer: answerRevoke },
  logout: { methods: ['GET', 'POST'], answer: answerLogout, failureTitle: 'Cannot sign out' },
}

async function readRequest(
  { runtime, context }: Exchange,
  path: string,
  { issuerPath }: Endpoint,
): Promise<OAuthRequest> {
  const { origin, pathname } = new URL(context.req.url)
  // The server's `base`, and the path under which another app mounted it.
  const prefix = pathname.slice(0, -path.length)
  return {
    context,
    path,
    params: await readParams(context),
    issuer: origin + prefix + issuerPath,
    settings: runtime.settings,
    catalog: runtime.api.current.catalog,
    world: runtime.calls.worldIn(runtime.state.scopes.of(context)),
  }
}

function failureReply(
  { failureTitle }: Handler,
  { code, message, status }: OAuthError,
): OAuthReply {
  if (failureTitle) return messagePage(status, failureTitle, message)
  const reply = jsonReply({ error: code, error_description: message }, status)
  if (status === 401) reply.headers['www-authenticate'] = `Bearer realm="mockdash", error="${code}"`
  return reply
}

function sendReply(exchange: Exchange, reply: OAuthReply, reason?: string): Response {
  const answer: Answer = { status: reply.status, source: reason ? 'refused' : 'fake', reason }
  const headers = { ...reply.headers, 'cache-control': 'no-store' }
  return send(exchange, { ...reply, headers, answer })
}

/** Answers as an OAuth 2 and OpenID Connect provider. */
export async function serveOAuth(
  exchange: Exchange,
  path: string,
  endpoint: Endpoint,
): Promise<Response> {
  const handler = HANDLERS[endpoint.name]
  const { method } = exchange.context.req
  if (!handler.methods.includes(method)) {
    const allow = handler.methods.join(', ')
    throw new Refusal(405, `${path} takes ${allow}, not ${method}`, { headers: { allow } })
  }
  try {
    return sendReply(exchange, await handler.answer(await readRequest(exchange, path, endpoint)))
  } catch (error) {
    if (!(error instanceof OAuthError)) throw error
    return sendReply(exchange, failureReply(handler, error), error.message)
  }
}
