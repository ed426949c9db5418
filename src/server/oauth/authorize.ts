import type { Claims } from '../../contract/index.js'
import { listAccounts, logIn } from '../auth/accounts.js'
import { readBrowserSession, withBrowserSession } from './browser-session.js'
import { sealGrant } from './grants.js'
import { accessTokenFields, issueIdToken } from './issue-tokens.js'
import { grantFor, signInClaims } from './new-grant.js'
import type { OAuthReply, OAuthRequest, Params } from './oauth-request.js'
import { OAuthError, wordsOf } from './oauth-request.js'
import { CANCEL_FIELD, LOGIN_FIELD, signInPage } from './pages.js'
import { allowedRedirect, RESPONSE_MODES, type ResponseMode, redirectWith } from './redirects.js'
import type { CodeDetails } from './token.js'

export const CHALLENGE_METHODS = ['S256', 'plain']
const RESPONSE_PARTS = ['code', 'token', 'id_token']

/** Tokens go into the fragment by default, which a browser sends to no server. */
function responseModeOf({
  response_mode: asked,
  response_type: type = 'code',
}: Params): ResponseMode {
  const mode = RESPONSE_MODES.find((known) => known === asked)
  if (mode) return mode
  if (!asked) return type.includes('token') ? 'fragment' : 'query'
  throw new OAuthError(
    'invalid_request',
    `The response_mode "${asked}" is not supported. Use one of: ${RESPONSE_MODES.join(', ')}.`,
  )
}

function checkParams({ response_type: type, code_challenge_method: method }: Params): void {
  if (!wordsOf(type).every((part) => RESPONSE_PARTS.includes(part))) {
    const description = `The response_type must be made of: ${RESPONSE_PARTS.join(', ')}`
    throw new OAuthError('unsupported_response_type', description)
  }
  if (method && !CHALLENGE_METHODS.includes(method)) {
    const description = `The code_challenge_method must be ${CHALLENGE_METHODS.join(' or ')}`
    throw new OAuthError('invalid_request', description)
  }
}

function codeDetailsOf(params: Params): CodeDetails {
  return {
    id: crypto.randomUUID(),
    redirectUri: params.redirect_uri ?? '',
    nonce: params.nonce,
    challenge: params.code_challenge,
    challengeMethod: params.code_challenge_method,
  }
}

/** The code and the tokens that the `response_type` asks for. */
async function successFields(request: OAuthRequest, claims: Claims) {
  const { params } = request
  const parts = wordsOf(params.response_type || 'code')
  const grant = grantFor(request, claims)
  const code = parts.includes('code')
    ? await sealGrant(request, 'code', { ...grant, code: codeDetailsOf(params) })
    : undefined
  const access = parts.includes('token') ? await accessTokenFields(request, grant) : undefined
  const beside = { nonce: params.nonce, accessToken: access?.access_token, code }
  const idToken = parts.includes('id_token')
    ? await issueIdToken(request, grant, beside)
    : undefined
  return { code, ...access, id_token: idToken }
}

type SendBack = (fields: Parameters<typeof redirectWith>[2]) => OAuthReply

async function signIn(request: OAuthRequest, sendBack: SendBack): Promise<OAuthReply> {
  const { params, context, world } = request
  checkParams(params)
  if (wordsOf(params.prompt).includes('none')) {
    const claims = await readBrowserSession(request)
    if (!claims) throw new OAuthError('login_required', 'Nobody is signed in')
    return sendBack(await successFields(request, claims))
  }

  // Only the page's form chooses, so that following a link signs nobody in.
  const chosen: Params = context.req.method === 'POST' ? params : {}
  if (chosen[CANCEL_FIELD] !== undefined) {
    throw new OAuthError('access_denied', 'The user did not sign in')
  }
  const login = chosen[LOGIN_FIELD]?.trim()
  if (!login) return signInPage(listAccounts(world), params)
  const claims = signInClaims(request, await logIn(world, login))
  return withBrowserSession(request, sendBack(await successFields(request, claims)), claims)
}

/** The authorization endpoint. Once the way back is known to be safe, failures go to the app too. */
export async function answerAuthorize(request: OAuthRequest): Promise<OAuthReply> {
  const { params } = request
  const target = allowedRedirect(request, 'redirect_uri')
  const mode = responseModeOf(params)
  const sendBack: SendBack = (fields) =>
    redirectWith(target, mode, { ...fields, state: params.state })
  try {
    return await signIn(request, sendBack)
  } catch (error) {
    if (!(error instanceof OAuthError)) throw error
    return sendBack({ error: error.code, error_description: error.message })
  }
}
