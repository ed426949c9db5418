import { encodeBase64Url } from 'hono/utils/encode'
import { BoundedCache, cached } from '../../caching.js'
import { KEY_ID } from './own-tokens.js'
import { toHex } from './passwords.js'

// OpenID Connect clients expect RS256, and WebCrypto cannot make an RSA key from a seed. So the two
// primes are searched for here. Like the key of the other tokens, this one then outlives a restart
// and is the same on every replica. Anyone who knows the seed has it, so it guards nothing real.

export const RSA_KEY_ID = `${KEY_ID}-rs256`

type Jwk = JsonWebKey & { kid: string }

export interface RsaKeys {
  privateKey: Jwk
  publicKey: Jwk
}

const PUBLIC_EXPONENT = 65_537n
const PRIME_BITS = 1024n
/** Dividing by the odd numbers below this rules out most candidates cheaply. */
const TRIAL_DIVISION_LIMIT = 4000n
const FERMAT_BASES = [2n, 3n]

function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus
    if (bit === '1') result = (result * base) % modulus
  }
  return result
}

/** By the extended Euclidean algorithm. */
function modularInverse(value: bigint, modulus: bigint): bigint {
  let previous = { remainder: modulus, factor: 0n }
  let current = { remainder: value % modulus, factor: 1n }
  while (current.remainder !== 0n) {
    const quotient = previous.remainder / current.remainder
    const next = {
      remainder: previous.remainder - quotient * current.remainder,
      factor: previous.factor - quotient * current.factor,
    }
    previous = current
    current = next
  }
  return (previous.factor + modulus) % modulus
}

/** Fermat's test is enough for a number of this size that nobody chose in order to fool it. */
function isUsablePrime(candidate: bigint): boolean {
  if ((candidate - 1n) % PUBLIC_EXPONENT === 0n) return false
  for (let divisor = 3n; divisor < TRIAL_DIVISION_LIMIT; divisor += 2n) {
    if (candidate % divisor === 0n) return false
  }
  return FERMAT_BASES.every((base) => modularPower(base, candidate - 1n, candidate) === 1n)
}

async function sha512Hex(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-512', new TextEncoder().encode(text))
  return toHex(new Uint8Array(digest))
}

async function primeFor(label: string): Promise<bigint> {
  const hex = (await sha512Hex(`${label}, high half`)) + (await sha512Hex(`${label}, low half`))
  // With their two highest bits set, the product of two primes has exactly twice their bits.
  const highestBits = 3n << (PRIME_BITS - 2n)
  let candidate = BigInt(`0x${hex}`) | highestBits | 1n
  while (!isUsablePrime(candidate)) candidate += 2n
  return candidate
}

/** A number as a JSON Web Key has it: its big-endian bytes in base64url. */
function encodeNumber(value: bigint): string {
  const hex = value.toString(16)
  const pairs = (hex.length % 2 ? `0${hex}` : hex).match(/../g) ?? []
  const bytes = Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16))
  return encodeBase64Url(bytes.buffer).replaceAll('=', '')
}

async function deriveKeys(seed: string): Promise<RsaKeys> {
  const p = await primeFor(`first prime for seed ${seed}`)
  const q = await primeFor(`second prime for seed ${seed}`)
  const d = modularInverse(PUBLIC_EXPONENT, (p - 1n) * (q - 1n))
  const publicKey: Jwk = {
    kty: 'RSA',
    alg: 'RS256',
    use: 'sig',
    kid: RSA_KEY_ID,
    n: encodeNumber(p * q),
    e: encodeNumber(PUBLIC_EXPONENT),
  }
  const privateKey: Jwk = {
    ...publicKey,
    d: encodeNumber(d),
    p: encodeNumber(p),
    q: encodeNumber(q),
    dp: encodeNumber(d % (p - 1n)),
    dq: encodeNumber(d % (q - 1n)),
    qi: encodeNumber(modularInverse(q, p)),
  }
  return { privateKey, publicKey }
}

const keysBySeed = new BoundedCache<string, Promise<RsaKeys>>({ maxSize: 16 })

export function rsaKeysOf(seed: number | string): Promise<RsaKeys> {
  return cached(keysBySeed, String(seed), () => deriveKeys(String(seed)))
}
