import { BoundedCache, cached } from '../../caching.js'
import { nameTest, type Rules } from '../../names/index.js'
import { charactersAt, integerAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { ALPHANUMERIC, BASE36, DIGITS, HEX, UPPERCASE } from './words.js'

export const isIdName = nameTest('id uid uuid guid identifier sid userid jobid orderid accountid')

/** Records that are pointed at by id, even where the name does not say so. */
export const isReferenceName = nameTest(
  'invoice invoice_item charge session mandate transaction payment_intent subscription',
)

export const characters =
  (alphabet: string, length: number, prefix = ''): Make<string> =>
  (place) =>
    prefix + charactersAt(place, alphabet, length)

export function uuidAt(place: number, version = '4'): string {
  const hex = charactersAt(place, HEX, 30)
  const variant = '89ab'[place & 3]
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${version}${hex.slice(12, 15)}-${variant}${hex.slice(15, 18)}-${hex.slice(18)}`
}

export const base64url = (text: string): string =>
  btoa(text).replace(/[+/=]/g, (sign) => ({ '+': '-', '/': '_' })[sign] ?? '')

export function jwtAt(place: number, now: number, alg = 'HS256'): string {
  const iat = Math.floor(now / 1000)
  const parts = [
    { alg, typ: 'JWT' },
    { sub: String(integerAt(place, 1, 9999)), iat, exp: iat + 3600 },
  ]
  return `${parts.map((part) => base64url(JSON.stringify(part))).join('.')}.${charactersAt(place, ALPHANUMERIC, 42)}A`
}

/** `cus_…` for a customer, `pi_…` for a payment intent. */
function prefixOf(noun: string): string {
  if (!noun.includes('_')) return noun.slice(0, noun.length > 4 ? 3 : 4)
  return noun.replace(/([^_])[^_]*_*|_/g, '$1')
}

const prefixes = new BoundedCache<string, string>({ maxSize: 2000 })

/**
 * An id in text: of the record itself for `id`, and of what the name points at for `customer_id`.
 */
export function textId(name: string): Make<string> {
  const target = name
    .replace(/_?(id|identifier|uid|sid)$/, '')
    .replace(/^(default|latest|last|parent|unique|external)(_|$)/, '')
  const ofTarget = prefixOf(target)
  return (place, { subject }) => {
    const prefix = ofTarget || cached(prefixes, subject.noun, () => prefixOf(subject.noun))
    return prefix ? `${prefix}_${charactersAt(place, ALPHANUMERIC, 14)}` : uuidAt(place)
  }
}

const CODE = DIGITS + UPPERCASE.replace(/[IO]/g, '')

/**
 * Keys, tokens and codes. None has the prefix of a real provider, which secret scanners would
 * report.
 */
export const CODE_RULES: Rules<Make<string>> = [
  ['uuid guid request_id correlation_id idempotency_key', (place) => uuidAt(place)],
  ['trace_id md5 gravatar_id', characters(HEX, 32)],
  ['sha sha1 commit_id commit revision oid', characters(HEX, 40)],
  ['sha256 hash digest checksum signature', characters(HEX, 64)],
  ['fingerprint span_id nonce salt', characters(HEX, 16)],
  ['etag', (place) => `"${charactersAt(place, HEX, 16)}"`],
  ['jwt access_token id_token =token', (place, { run }) => jwtAt(place, run.now)],
  ['authorization', (place, { run }) => `Bearer ${jwtAt(place, run.now)}`],
  ['set_cookie cookie', characters(ALPHANUMERIC, 24, 'session=')],
  [
    'cursor page_token next_token continuation_token marker =after =before',
    characters(ALPHANUMERIC, 16),
  ],
  [
    'token secret api_key access_key secret_key private_key public_key client_id',
    characters(ALPHANUMERIC, 32),
  ],
  [
    'password passphrase password_* confirm_password',
    (_, scope) => `Maple-${charactersAt(scope.place, BASE36, 6)}-7!`,
  ],
  [
    'sku part_number',
    (place) => `${charactersAt(place, UPPERCASE, 3)}-${integerAt(place, 10_000, 99_999)}`,
  ],
  ['last4 last_four pin', characters(DIGITS, 4)],
  ['otp verification_code bin iin', characters(DIGITS, 6)],
  ['cvc cvv', characters(DIGITS, 3)],
  ['card_number credit_card pan', () => '4242424242424242'],
  ['iban', (place, { run }) => run.library.at(place).finance.iban({ countryCode: 'DE' })],
  ['bic swift swift_code', (place, { run }) => run.library.at(place).finance.bic()],
  ['isbn isbn13', (place, { run }) => run.library.at(place).commerce.isbn()],
  ['vin', (place, { run }) => run.library.at(place).vehicle.vin()],
  ['barcode ean gtin upc', characters(DIGITS, 13)],
  ['account_number routing_number tax_id vat_id ssn', characters(DIGITS, 9)],
  ['tracking_number tracking_code serial serial_number', characters(CODE, 14)],
  ['coupon coupon_code promo_code discount_code', (place) => `SAVE${integerAt(place, 1, 6) * 5}`],
]

export const shortCode: Make<string> = characters(CODE, 8)
