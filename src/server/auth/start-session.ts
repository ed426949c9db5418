import type { Claims } from '../../contract/index.js'
import { placeOf } from '../../fake/index.js'
import {
  type AccountBinding,
  type Directory,
  keepToken,
  type Session,
  type Tokens,
  withSession,
} from '../../world/index.js'
import { fakeFor } from '../data/fakes.js'
import { withRefusals } from '../data/world.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Settings } from '../state/options.js'
import { claimsOf } from './accounts.js'
import { SESSION_SECONDS, sessionCookie } from './session-cookie.js'
import { nowInSeconds, signToken, TOKEN_SECONDS } from './tokens.js'

/** One call of an operation that deals with accounts. */
export interface AccountCall {
  call: Call
  binding: AccountBinding
  session: Session
  directory: Directory
  settings: Pick<Settings, 'seed' | 'strictAuth'>
  /** The claims that a client of a token URL asked for. */
  askedClaims: Claims
}

function lastingClaims(claims: Claims): Claims {
  return { ...claims, exp: nowInSeconds() + SESSION_SECONDS }
}

/** A JWT where the answer can hold one. Else a token that fits, whose claims the scope keeps. */
async function tokenFor(
  { call, binding, session, settings }: AccountCall,
  kind: 'accessToken' | 'refreshToken',
  claims: Claims,
): Promise<string> {
  const jwt = await signToken(settings.seed, claims)
  const field = binding.fields.find(({ holds }) => holds === kind)
  if (!field || !('member' in field) || field.member.accepts(jwt)) return jwt
  const place = placeOf(String(claims.sid), kind, session.writes.clock)
  const options = { place, name: field.member.key, examples: false }
  const token = String(fakeFor(call, field.member.schema, options).value)
  withRefusals(() => keepToken(session, token, claims))
  return token
}

/**
 * Signs a user in: the answer gets their tokens and cookie, and a socket stays theirs.
 *
 * @param kept The claims that a refresh or a token URL decides.
 */
export async function startSession(
  context: AccountCall,
  id: string,
  answer: Answer,
  kept: Claims = {},
): Promise<Answer> {
  const { call, binding, session, directory, settings } = context
  const claims = { ...claimsOf(directory.account(id), session.model.operations), ...kept }
  const tokens: Tokens = {
    accessToken: await tokenFor(context, 'accessToken', claims),
    refreshToken: await tokenFor(
      context,
      'refreshToken',
      lastingClaims({ ...claims, use: 'refresh' }),
    ),
    expiresIn: TOKEN_SECONDS,
  }
  call.connection.claims = claims
  const value = withSession(binding, answer.value, { directory, id, tokens })
  if (!binding.cookie) return { ...answer, value, source: 'world' }
  const token = await signToken(settings.seed, lastingClaims(claims))
  const cookie = sessionCookie(call.connection.context, binding.cookie, token)
  return { ...answer, value, source: 'world', headers: { ...answer.headers, 'set-cookie': cookie } }
}
