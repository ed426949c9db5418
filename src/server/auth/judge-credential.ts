import type { Claims, Operation } from '../../contract/index.js'
import { claimsKeptFor, Directory, hasEnded, type Session } from '../../world/index.js'
import type { Credential } from '../mocks/define-mocks.js'
import type { Call } from '../pipeline/call.js'
import type { Settings } from '../state/options.js'
import { claimsOf } from './accounts.js'
import { userIdIn } from './identify.js'
import { claimsShownBy } from './own-tokens.js'
import { isRightPassword } from './passwords.js'
import { readToken, type TokenVerdict } from './tokens.js'

export type AuthSettings = Pick<Settings, 'seed' | 'strictAuth'>

const UNVERIFIED: TokenVerdict = { claims: {}, isVerified: false }

async function judgeBasic(
  session: Session,
  { username, password }: { username: string; password: string },
  isStrict: boolean,
): Promise<TokenVerdict> {
  const directory = Directory.of(session)
  const id = directory?.find(username)
  const known = directory && id !== undefined ? directory.passwordOf(id) : undefined
  if (!(await isRightPassword(known, password))) return { problem: 'The password is wrong' }
  // Only those who signed up are held to their roles, unless auth is strict.
  if (directory && id !== undefined && (known || isStrict)) {
    const claims = claimsOf(directory.account(id), session.model.operations)
    return { claims: { ...claims, sub: username }, isVerified: true }
  }
  return isStrict
    ? { problem: 'There is no such user' }
    : { claims: { sub: username }, isVerified: false }
}

/** An API key or a cookie may hold one of this server's tokens, perhaps after a word: `Token …`. */
async function readKeyOrToken(
  session: Session,
  credential: Exclude<Credential, { type: 'basic' }>,
  seed: Settings['seed'],
): Promise<TokenVerdict> {
  const token =
    credential.type === 'bearer' ? credential.token : credential.key.replace(/^\w+ /, '')
  const kept = claimsKeptFor(session, token)
  if (kept) return { claims: kept, isVerified: true }
  if (credential.type === 'bearer') return readToken(seed, token)
  return claimsShownBy(token)?.sid === undefined ? UNVERIFIED : readToken(seed, token)
}

/** Some back ends take the refresh token as a bearer token, to renew a session or to end it. */
function takesRefreshToken({ model }: Session, operation: Operation): boolean {
  const action = model.accountBindingOf(operation)?.action
  return action === 'refresh' || action === 'logOut'
}

function strictProblem(session: Session, operation: Operation, claims: Claims): string | undefined {
  if (claims.use === 'refresh' && !takesRefreshToken(session, operation)) {
    return 'A refresh token is only for getting a new access token'
  }
  if (claims.use === 'code') return 'An authorization code is only for getting an access token'
  // A token that was signed by hand, or for a machine, need not name a user.
  const directory = claims.uid === undefined ? undefined : Directory.of(session)
  const isGone = directory && userIdIn(directory, claims) === undefined
  return isGone ? "The token's user does not exist" : undefined
}

/** Whether a well-formed credential lets its caller in, and with which claims. */
export async function judgeCredential(
  call: Call,
  credential: Credential,
  { seed, strictAuth = false }: AuthSettings,
): Promise<TokenVerdict> {
  const session = call.world.openSession()
  if (credential.type === 'basic') return judgeBasic(session, credential, strictAuth)
  const verdict = await readKeyOrToken(session, credential, seed)
  if ('problem' in verdict) return verdict
  if (!verdict.isVerified) {
    return strictAuth
      ? { problem: 'This server did not issue the credential. Sign in first' }
      : verdict
  }
  if (hasEnded(session, verdict.claims)) return { problem: 'The session has ended' }
  const problem = strictAuth ? strictProblem(session, call.operation, verdict.claims) : undefined
  return problem ? { problem } : verdict
}
