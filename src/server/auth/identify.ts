import type { Context } from 'hono'
import type { Claims } from '../../contract/index.js'
import { claimsKeptFor, Directory, hasEnded, type Session } from '../../world/index.js'
import { requestHeaders } from '../request/context.js'
import { basicCredential } from './credentials.js'
import { claimsShownBy } from './own-tokens.js'

// Who is calling. Nothing is verified here: that is for `authorise`, and only with `auth`.

/** A token that this server issued, and what it says. */
export interface Presented {
  token: string
  claims: Claims
}

/** Apps send their token under all sorts of names. */
const CARRIERS = /^(authorization|cookie|sec-websocket-protocol)$|token|auth|session|key|jwt/i
const SEPARATORS = /[\s;,]+/

function candidatesIn(context: Context): string[] {
  const headers = Object.entries(requestHeaders(context)).filter(([name]) => CARRIERS.test(name))
  // A token that is sent on purpose counts before a cookie that the browser still has.
  headers.sort(([a], [b]) => Number(a === 'cookie') - Number(b === 'cookie'))
  const words = headers.flatMap(([, value]) => String(value).split(SEPARATORS))
  const inQuery = ['access_token', 'token'].flatMap((name) => context.req.query(name) ?? [])
  return [...inQuery, ...words.map((word) => word.replace(/^[^=]+=(?=[^=])/, ''))]
}

/** What a token says, if this server issued it and its session has not ended. */
export function ownClaims(session: Session, token: string): Claims | undefined {
  const claims = claimsShownBy(token) ?? claimsKeptFor(session, token)
  return claims && !hasEnded(session, claims) ? claims : undefined
}

export function presentedToken(session: Session, context: Context): Presented | undefined {
  for (const token of candidatesIn(context)) {
    const claims = ownClaims(session, token)
    if (claims) return { token, claims }
  }
  return undefined
}

export function basicLogin(context: Context): { username: string; password: string } | undefined {
  const [, encoded] = /^basic +(\S+)$/i.exec(context.req.header('authorization') ?? '') ?? []
  const credential = encoded === undefined ? undefined : basicCredential(encoded)
  return credential?.type === 'basic' ? credential : undefined
}

/** The user that some claims are about: by `uid`, or by a `sub` that is a login or an id. */
export function userIdIn(directory: Directory, { uid, sub }: Claims): string | undefined {
  if (typeof uid === 'string') return directory.has(uid) ? uid : undefined
  if (sub === undefined) return undefined
  const subject = String(sub)
  return directory.has(subject) ? subject : directory.find(subject)
}

/**
 * The id of the user who signed in. Nothing for a caller with no credential, or a foreign one.
 *
 * @param granted What a handshake or a hook said of the caller.
 */
export function identify(
  session: Session,
  context: Context,
  granted: Claims | undefined,
): string | undefined {
  const basic = basicLogin(context)
  const presented = presentedToken(session, context)?.claims
  // With `auth`, a foreign token's claims are granted too, but they name none of these users.
  const isForeign = granted?.iss !== undefined && presented === undefined
  const isUsable = granted !== undefined && !isForeign && (granted.uid ?? granted.sub) !== undefined
  const claims = isUsable ? granted : (presented ?? (basic && { sub: basic.username }))
  const directory = claims && Directory.of(session)
  return directory && userIdIn(directory, claims)
}
