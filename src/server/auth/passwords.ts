import type { PasswordHash } from '../../world/index.js'

/** Few, since a mock guards nothing real and tests sign in often. */
const ROUNDS = 1000
const SALT_BYTES = 16
const HASH_BITS = 256

export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')

export function randomHex(bytes: number): string {
  return toHex(crypto.getRandomValues(new Uint8Array(bytes)))
}

export async function hashPassword(
  password: string,
  salt = randomHex(SALT_BYTES),
): Promise<PasswordHash> {
  const encoder = new TextEncoder()
  const { subtle } = crypto
  const key = await subtle.importKey('raw', encoder.encode(password), 'PBKDF2', false, [
    'deriveBits',
  ])
  const method = { name: 'PBKDF2', hash: 'SHA-256', salt: encoder.encode(salt), iterations: ROUNDS }
  return { salt, hash: toHex(new Uint8Array(await subtle.deriveBits(method, key, HASH_BITS))) }
}

/** A user who has no password of their own gets in with any. */
export async function isRightPassword(
  known: PasswordHash | undefined,
  password: string | undefined,
): Promise<boolean> {
  if (!known) return true
  return (await hashPassword(password ?? '', known.salt)).hash === known.hash
}
