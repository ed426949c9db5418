import type { Claims } from '../../contract/index.js'
import { readCredential } from '../auth/credentials.js'
import { claimsShownBy } from '../auth/own-tokens.js'
import { readToken } from '../auth/tokens.js'
import { readBrowserSession, withBrowserSession } from './browser-session.js'
import { endSessionOf, sessionProblem } from './grants.js'
import { profileIn } from './issue-tokens.js'
import { jsonReply, OAuthError, type OAuthReply, type OAuthRequest } from './oauth-request.js'
import { messagePage } from './pages.js'
import { allowedRedirect, redirectWith } from './redirects.js'

// The endpoints that tell of a session, or end it.

/** The names that clients have for the address to go to after signing out. */
const RETURN_PARAMETERS = ['post_logout_redirect_uri', 'returnTo', 'logout_uri', 'redirect_uri']

const invalidToken = (description: string): OAuthError =>
  new OAuthError('invalid_token', description, 401)

async function claimsOfAccessToken(request: OAuthRequest): Promise<Claims> {
  const credential = readCredential(request.context, { type: 'bearer' })
  const token = credential?.type === 'bearer' ? credential.token : request.params.access_token
  if (!token) throw invalidToken('Send the access token as a bearer token')
  const verdict = await readToken(request.settings.seed, token)
  if ('problem' in verdict) throw invalidToken(verdict.problem)
  if (!verdict.isVerified || verdict.claims.use !== undefined) {
    throw invalidToken('This is no access token of this server')
  }
  const problem = sessionProblem(request, verdict.claims)
  if (problem) throw invalidToken(problem)
  return verdict.claims
}

export async function answerUserInfo(request: OAuthRequest): Promise<OAuthReply> {
  return jsonReply(profileIn(await claimsOfAccessToken(request)))
}

/** Ends the session of a token. As RFC 7009 says, an unknown token is no failure. */
export function answerRevoke(request: OAuthRequest): OAuthReply {
  endSessionOf(request, claimsShownBy(request.params.token ?? '') ?? {})
  return jsonReply({})
}

export async function answerLogout(request: OAuthRequest): Promise<OAuthReply> {
  const { params } = request
  const returnParameter = RETURN_PARAMETERS.find((name) => params[name])
  const target = returnParameter && allowedRedirect(request, returnParameter)
  endSessionOf(request, claimsShownBy(params.id_token_hint ?? '') ?? {})
  endSessionOf(request, (await readBrowserSession(request)) ?? {})
  const reply = target
    ? redirectWith(target, 'query', { state: params.state })
    : messagePage(200, 'Signed out', 'You can close this page.')
  return withBrowserSession(request, reply, undefined)
}
