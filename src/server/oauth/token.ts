import type { Claims } from '../../contract/index.js'
import { claimsOf, listAccounts, logIn } from '../auth/accounts.js'
import { permissionsAt } from '../auth/token-paths.js'
import { Refusal } from '../validation/refusal.js'
import { type Grant, invalidGrant, openGrant, sealGrant, spendCode } from './grants.js'
import { accessTokenFields, hashOf, issueIdToken } from './issue-tokens.js'
import { clientIdOf, grantFor, signInClaims } from './new-grant.js'
import { jsonReply, type OAuthReply, type OAuthRequest, wordsOf } from './oauth-request.js'

/** What an authorization code holds beside its grant. */
export interface CodeDetails {
  id: string
  redirectUri: string
  nonce: string | undefined
  challenge: string | undefined
  challengeMethod: string | undefined
}

interface Granted {
  grant: Grant
  /** Whether it is for a user, who then gets an ID token too. */
  hasUser: boolean
  nonce?: string
}

/** What a token has unless the client asks for less: all that the contract asks of this URL. */
function defaultPermissions({ catalog, path, world }: OAuthRequest): Claims {
  const asked = permissionsAt(catalog, path)
  if (asked) return { scope: [...asked.scopes].join(' '), roles: [...asked.roles] }
  const [defaultUser] = listAccounts(world)
  const { scope, roles } = defaultUser ? claimsOf(defaultUser, catalog.operations) : ({} as Claims)
  return { scope, roles }
}

function withAskedRoles({ params }: OAuthRequest, claims: Claims): Claims {
  return params.roles === undefined ? claims : { ...claims, roles: params.roles.split(/[ ,]/) }
}

function grantToClient(request: OAuthRequest): Granted {
  const claims = { sub: clientIdOf(request) ?? 'user', ...defaultPermissions(request) }
  return { grant: grantFor(request, withAskedRoles(request, claims)), hasUser: false }
}

function refuseWrongPassword(error: unknown): never {
  throw error instanceof Refusal && error.status === 401 ? invalidGrant(error.message) : error
}

async function grantByPassword(request: OAuthRequest, login: string): Promise<Granted> {
  const { password = '', scope } = request.params
  const account = await logIn(request.world, login, password).catch(refuseWrongPassword)
  const claims = { ...signInClaims(request, account), scope: defaultPermissions(request).scope }
  // OpenID Connect wants one subject for a user. Plain OAuth 2 back ends use the login.
  const sub = wordsOf(scope).includes('openid') ? claims.sub : login
  return { grant: grantFor(request, withAskedRoles(request, { ...claims, sub })), hasUser: true }
}

function checkClient(request: OAuthRequest, { azp }: Grant): void {
  const clientId = clientIdOf(request)
  if (!clientId || !azp || clientId === azp) return
  throw invalidGrant(`This was issued to the client "${azp}", not to "${clientId}"`)
}

async function checkVerifier(code: CodeDetails, verifier: string | undefined): Promise<void> {
  if (!code.challenge) return
  if (!verifier) throw invalidGrant('Send the code_verifier, since there was a code_challenge')
  const challenge = code.challengeMethod === 'S256' ? await hashOf(verifier) : verifier
  if (challenge !== code.challenge) {
    throw invalidGrant('The code_verifier does not fit the code_challenge')
  }
}

async function grantByCode(request: OAuthRequest): Promise<Granted | undefined> {
  const { params } = request
  const opened = await openGrant(request, 'code', params.code)
  if (!opened?.code) return undefined
  const { code: details, ...grant } = opened
  const code = details as CodeDetails
  checkClient(request, grant)
  if (params.redirect_uri && params.redirect_uri !== code.redirectUri) {
    throw invalidGrant(`The redirect_uri must be that of the sign-in, ${code.redirectUri}`)
  }
  await checkVerifier(code, params.code_verifier)
  spendCode(request, code.id)
  return { grant, hasUser: true, nonce: code.nonce }
}

async function grantByRefresh(request: OAuthRequest): Promise<Granted | undefined> {
  const grant = await openGrant(request, 'refresh', request.params.refresh_token)
  if (!grant) return undefined
  checkClient(request, grant)
  return { grant, hasUser: grant.uid !== undefined }
}

/** Nothing for client credentials, and for a code or a token that another provider issued. */
async function grantAskedFor(request: OAuthRequest): Promise<Granted | undefined> {
  const { grant_type: type, refresh_token: refreshToken, username, email } = request.params
  if (type === 'authorization_code') return grantByCode(request)
  if (type === 'refresh_token' || (!type && refreshToken)) return grantByRefresh(request)
  const login = username || email
  return login ? grantByPassword(request, login) : undefined
}

/** The token endpoint. */
export async function answerToken(request: OAuthRequest): Promise<OAuthReply> {
  const { grant, hasUser, nonce } = (await grantAskedFor(request)) ?? grantToClient(request)
  const fields = await accessTokenFields(request, grant)
  const mayRefresh = request.params.grant_type !== 'client_credentials'
  const hasIdToken = hasUser && wordsOf(grant.scope).includes('openid')
  const beside = { nonce, accessToken: fields.access_token }
  return jsonReply({
    ...fields,
    refresh_token: mayRefresh ? await sealGrant(request, 'refresh', grant) : undefined,
    id_token: hasIdToken ? await issueIdToken(request, grant, beside) : undefined,
  })
}
