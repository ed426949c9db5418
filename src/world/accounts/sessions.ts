import type { Session } from '../store/collection.js'
import { PrivateTable } from '../store/private-tables.js'

/** A token says whose it is, so only the sessions that have ended need an entry. */
const ended = new PrivateTable<{ ended: true }>('sessions')

/** The tokens that a schema is too strict to let be JWTs, each with the claims that it stands for. */
const opaqueTokens = new PrivateTable<Record<string, unknown>>('tokens')

export function endSession({ writes }: Session, sessionId: string): void {
  ended.set(writes, sessionId, { ended: true })
}

export function hasEnded({ writes }: Session, sessionId: unknown): boolean {
  return typeof sessionId === 'string' && ended.get(writes, sessionId) !== undefined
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
