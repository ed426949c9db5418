import type { Claims } from '../../contract/index.js'
import type { Session } from '../store/collection.js'
import { PrivateTable } from '../store/private-tables.js'

/** A token says whose it is, so only the sessions that have ended need an entry. */
const ended = new PrivateTable<{ ended: true }>('sessions')

/** By user. A token has the version that its user had, so raising that ends all their tokens. */
const tokenVersions = new PrivateTable<{ version: number }>('token versions')

/** The tokens that a schema is too strict to let be JWTs, each with the claims that it stands for. */
const opaqueTokens = new PrivateTable<Record<string, unknown>>('tokens')

export function endSession({ writes }: Session, sessionId: string): void {
  ended.set(writes, sessionId, { ended: true })
}

export function tokenVersionOf({ writes }: Session, userId: string): number | undefined {
  return tokenVersions.get(writes, userId)?.version
}

export function endAllSessions(session: Session, userId: string): void {
  const version = (tokenVersionOf(session, userId) ?? 0) + 1
  tokenVersions.set(session.writes, userId, { version })
}

/** Whether the session of a token has ended, by itself or with all of its user's. */
export function hasEnded(session: Session, { sid, uid, token_version = 0 }: Claims): boolean {
  if (typeof sid === 'string' && ended.get(session.writes, sid)) return true
  return typeof uid === 'string' && Number(token_version) < (tokenVersionOf(session, uid) ?? 0)
}

export function keepToken(
  { writes }: Session,
  token: string,
  claims: Record<string, unknown>,
): void {
  opaqueTokens.set(writes, token, claims)
}

export function claimsKeptFor(
  { writes }: Session,
  token: string,
): Record<string, unknown> | undefined {
  return opaqueTokens.get(writes, token)
}
