import { getCookie } from 'hono/cookie'
import { serialize } from 'hono/utils/cookie'
import type { Claims } from '../../contract/index.js'
import { loadJwt } from '../auth/jwt.js'
import { sessionProblem } from './grants.js'
import type { OAuthReply, OAuthRequest } from './oauth-request.js'

// The provider remembers who signed in with a cookie, so that an app can renew without a page.

/** Cookies do not tell ports apart, so servers that run side by side need names of their own. */
const cookieName = ({ issuer }: OAuthRequest): string => `mockdash-oidc-${new URL(issuer).port}`

/** Not the key of the tokens, since the cookie must be no credential for the API. */
const secretOf = ({ settings }: OAuthRequest): string => `browser session for seed ${settings.seed}`

/** The claims of the user who is signed in, if anyone is. */
export async function readBrowserSession(request: OAuthRequest): Promise<Claims | undefined> {
  const cookie = getCookie(request.context, cookieName(request))
  if (!cookie) return undefined
  const { verify } = await loadJwt()
  const payload = await verify(cookie, secretOf(request), 'HS256').catch(() => undefined)
  const claims = payload?.claims as Claims | undefined
  return claims && !sessionProblem(request, claims) ? claims : undefined
}

/** Makes a reply start the browser's session, or end it where there are no claims. */
export async function withBrowserSession(
  request: OAuthRequest,
  reply: OAuthReply,
  claims: Claims | undefined,
): Promise<OAuthReply> {
  const { sign } = await loadJwt()
  // All of a large API's scopes would not fit in a cookie.
  const kept = claims && { claims: { ...claims, scope: undefined } }
  const cookie = serialize(cookieName(request), kept ? await sign(kept, secretOf(request)) : '', {
    path: '/',
    httpOnly: true,
    sameSite: 'Lax',
    maxAge: kept ? undefined : 0,
  })
  return { ...reply, headers: { ...reply.headers, 'set-cookie': cookie } }
}
