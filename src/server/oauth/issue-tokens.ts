import { encodeBase64Url } from 'hono/utils/encode'
import type { Claims } from '../../contract/index.js'
import { loadJwt } from '../auth/jwt.js'
import { rsaKeysOf } from '../auth/rsa-key.js'
import { nowInSeconds, TOKEN_SECONDS } from '../auth/tokens.js'
import type { Grant } from './grants.js'
import type { OAuthRequest } from './oauth-request.js'

type Signer = Pick<OAuthRequest, 'settings'>

const HALF_A_HASH_BYTES = 16

/** A SHA-256 hash, or its first bytes, in base64url. */
export async function hashOf(text: string, byteCount?: number): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))
  return encodeBase64Url(digest.slice(0, byteCount)).replaceAll('=', '')
}

/** Signs with the key that the provider publishes, so that any back end can verify the token. */
async function signPublicly({ settings }: Signer, claims: Claims): Promise<string> {
  const { sign } = await loadJwt()
  const { privateKey } = await rsaKeysOf(settings.seed)
  const iat = nowInSeconds()
  return sign({ ...claims, iat, exp: iat + TOKEN_SECONDS }, privateKey, 'RS256')
}

/** The fields of an answer that tell of an access token. */
export async function accessTokenFields(signer: Signer, grant: Grant) {
  return {
    access_token: await signPublicly(signer, { ...grant, jti: crypto.randomUUID() }),
    token_type: 'Bearer',
    expires_in: TOKEN_SECONDS,
    scope: grant.scope,
  }
}

/** What an ID token and the userinfo endpoint say of a user. */
export function profileIn(claims: Claims): Claims {
  const { sub, name, email, preferred_username, roles } = claims
  return { sub, name, email, email_verified: email ? true : undefined, preferred_username, roles }
}

/** @param beside What is sent with the ID token, which vouches for it. */
export async function issueIdToken(
  signer: Signer,
  grant: Grant,
  beside: { nonce?: unknown; accessToken?: string; code?: string },
): Promise<string> {
  const { iss, azp, sid, uid, auth_time } = grant
  const { nonce, accessToken, code } = beside
  return signPublicly(signer, {
    ...profileIn(grant),
    iss,
    aud: azp ?? iss,
    azp,
    sid,
    uid,
    auth_time,
    nonce,
    at_hash: accessToken && (await hashOf(accessToken, HALF_A_HASH_BYTES)),
    c_hash: code && (await hashOf(code, HALF_A_HASH_BYTES)),
  })
}
