import { type Claims, decodeText } from '../../contract/index.js'
import type { Account } from '../../world/index.js'
import { claimsOf } from '../auth/accounts.js'
import { basicLogin } from '../auth/identify.js'
import { nowInSeconds } from '../auth/tokens.js'
import type { Grant } from './grants.js'
import type { OAuthRequest } from './oauth-request.js'

/** A client names itself in a parameter or by Basic auth. Its secret is never checked. */
export function clientIdOf({ params, context }: OAuthRequest): string | undefined {
  const inHeader = basicLogin(context)?.username
  // OAuth 2 has it URL-encoded there.
  const decoded = inHeader && decodeText(inHeader)
  return params.client_id || decoded || undefined
}

/** The claims of a session that starts now. */
export function signInClaims({ catalog }: OAuthRequest, account: Account): Claims {
  return { ...claimsOf(account, catalog.operations), auth_time: nowInSeconds() }
}

/** Gives a request's client these claims, with the scopes and the audience that it asked for. */
export function grantFor(request: OAuthRequest, claims: Claims): Grant {
  const { scope, audience, resource } = request.params
  const clientId = clientIdOf(request)
  return {
    ...claims,
    iss: request.issuer,
    aud: audience ?? resource ?? clientId,
    azp: clientId,
    scope: scope || claims.scope,
  }
}
