import type { Claims } from '../../contract/index.js'
import { Directory, endSession, hasEnded } from '../../world/index.js'
import { userIdIn } from '../auth/identify.js'
import { nowInSeconds, readToken, signToken } from '../auth/tokens.js'
import { withRefusals } from '../data/world.js'
import { OAuthError, type OAuthRequest } from './oauth-request.js'

/**
 * What a client was granted: the claims of its tokens. A code or a refresh token is a signed copy
 * of it, so the server keeps nothing but the sessions that have ended.
 */
export interface Grant extends Claims {
  iss: string
  /** The client's id. */
  azp?: string
  /** The session's id. */
  sid?: string
}

type Use = 'code' | 'refresh'
type Provider = Pick<OAuthRequest, 'settings' | 'world' | 'issuer'>

const LIFETIME_SECONDS: Record<Use, number> = { code: 10 * 60, refresh: 30 * 24 * 60 * 60 }
const NAMES: Record<Use, string> = { code: 'code', refresh: 'refresh token' }

export const invalidGrant = (description: string): OAuthError =>
  new OAuthError('invalid_grant', description)

export function sealGrant({ settings }: Provider, use: Use, grant: Grant): Promise<string> {
  return signToken(settings.seed, { ...grant, use, exp: nowInSeconds() + LIFETIME_SECONDS[use] })
}

/** Why the session of some claims is over, if it is. */
export function sessionProblem({ world }: Provider, claims: Claims): string | undefined {
  const session = world.openSession()
  if (hasEnded(session, claims)) return 'The session has ended'
  // A stateless server forgets the users that it makes.
  const directory =
    claims.uid === undefined || world.isStateless ? undefined : Directory.of(session)
  const isGone = directory && userIdIn(directory, claims) === undefined
  return isGone ? 'The user no longer exists' : undefined
}

/** The grant in a code or a refresh token. Nothing for a foreign one, unless auth is strict. */
export async function openGrant(
  provider: Provider,
  use: Use,
  token: string | undefined,
): Promise<Grant | undefined> {
  const verdict = await readToken(provider.settings.seed, token ?? '')
  if ('problem' in verdict) throw invalidGrant(verdict.problem)
  if (!verdict.isVerified || verdict.claims.use !== use) {
    if (!provider.settings.strictAuth) return undefined
    throw invalidGrant(`This server did not issue the ${NAMES[use]}`)
  }
  const problem = sessionProblem(provider, verdict.claims)
  if (problem) throw invalidGrant(problem)
  const { use: _use, iat: _issuedAt, exp: _expiry, ...claims } = verdict.claims
  return { iss: provider.issuer, ...claims }
}

export function endSessionOf({ world }: Provider, { sid }: Claims): void {
  if (typeof sid === 'string') withRefusals(() => endSession(world.openSession(), sid))
}

/** Lets a code be used once. It counts as a short session of its own, which its use ends. */
export function spendCode(provider: Provider, codeId: string): void {
  if (hasEnded(provider.world.openSession(), { sid: codeId })) {
    throw invalidGrant('The code was used already')
  }
  endSessionOf(provider, { sid: codeId })
}
