import type { Claims } from '../../contract/index.js'
import { loadJwt } from './jwt.js'
import { KEY_ID } from './own-tokens.js'
import { RSA_KEY_ID, rsaKeysOf } from './rsa-key.js'

export const TOKEN_SECONDS = 3600

export const nowInSeconds = (): number => Math.floor(Date.now() / 1000)

/**
 * Made of the seed alone, so that tokens outlive a restart and hold on every replica. They guard
 * nothing real.
 */
function signingKey(seed: number | string): JsonWebKey & { kid: string } {
  const secret = btoa(encodeURIComponent(`mockdash signing key for seed ${seed}`))
  return {
    kty: 'oct',
    alg: 'HS256',
    kid: KEY_ID,
    k: secret.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''),
  }
}

/** Signs a JWT with these claims. It lasts an hour unless they have `exp`. */
export async function signToken(seed: number | string, claims: Claims): Promise<string> {
  const { sign } = await loadJwt()
  const iat = nowInSeconds()
  return sign({ sub: 'user', iat, exp: iat + TOKEN_SECONDS, ...claims }, signingKey(seed), 'HS256')
}

/** The key that a token's header names, if it is one of this server's. */
async function verifyingKey(
  seed: number | string,
  keyId: unknown,
): Promise<JsonWebKey | undefined> {
  if (keyId === RSA_KEY_ID) return (await rsaKeysOf(seed)).publicKey
  return keyId === KEY_ID ? signingKey(seed) : undefined
}

export type TokenVerdict = { claims: Claims; isVerified: boolean } | { problem: string }

/** Our own tokens are verified. Any other passes, with the claims that it shows if it is a JWT. */
export async function readToken(seed: number | string, token: string): Promise<TokenVerdict> {
  const { decode, verify } = await loadJwt()
  let parts: ReturnType<typeof decode>
  try {
    parts = decode(token)
  } catch {
    return { claims: {}, isVerified: false }
  }
  const key = await verifyingKey(seed, parts.header?.kid)
  if (!key) return { claims: { ...parts.payload }, isVerified: false }
  try {
    const alg = key.kty === 'RSA' ? 'RS256' : 'HS256'
    return { claims: await verify(token, key, { alg, iat: false }), isVerified: true }
  } catch (error) {
    // Hono's messages quote the token, which must stay out of logs.
    const problems: Record<string, string> = {
      JwtTokenExpired: 'The token has expired',
      JwtTokenNotBefore: 'The token is not valid yet',
    }
    return { problem: problems[(error as Error).name] ?? "The token's signature is wrong" }
  }
}
