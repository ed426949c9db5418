// The few ASN.1 values that a certificate holds, in the Distinguished Encoding Rules of ITU-T
// X.690. Each value is a tag, the length of its content, and the content.

const TAGS = {
  integer: 0x02,
  bitString: 0x03,
  octetString: 0x04,
  objectId: 0x06,
  utf8String: 0x0c,
  utcTime: 0x17,
  generalizedTime: 0x18,
  sequence: 0x30,
  set: 0x31,
  implicit: 0x80,
  explicit: 0xa0,
}

const HIGH_BIT = 0x80
const FIRST_YEAR_OF_GENERALIZED_TIME = 2050

/** The digits of a number, the most significant first. */
function digitsOf(number: number, base: number): number[] {
  if (number < base) return [number]
  return [...digitsOf(Math.floor(number / base), base), number % base]
}

/** A short length is one byte. A longer one starts with the number of its bytes. */
function encodeLength(length: number): number[] {
  if (length < HIGH_BIT) return [length]
  const bytes = digitsOf(length, 256)
  return [HIGH_BIT | bytes.length, ...bytes]
}

function encode(tag: number, ...parts: Uint8Array[]): Buffer {
  const content = Buffer.concat(parts)
  return Buffer.concat([Buffer.of(tag, ...encodeLength(content.length)), content])
}

export const sequence = (...items: Uint8Array[]): Buffer => encode(TAGS.sequence, ...items)

export const setOfOne = (item: Uint8Array): Buffer => encode(TAGS.set, item)

/** @param bytes Big-endian two's complement, with no needless byte in front. */
export const integer = (bytes: Uint8Array): Buffer => encode(TAGS.integer, bytes)

export const octetString = (bytes: Uint8Array): Buffer => encode(TAGS.octetString, bytes)

export const utf8String = (text: string): Buffer => encode(TAGS.utf8String, Buffer.from(text))

export function bitString(bytes: Uint8Array): Buffer {
  const unusedBits = Buffer.of(0)
  return encode(TAGS.bitString, unusedBits, bytes)
}

/** The field `[number]`, whose tag replaces that of its simple value. */
export const implicit = (number: number, bytes: Uint8Array): Buffer =>
  encode(TAGS.implicit | number, bytes)

/** The field `[number]`, wrapped around an encoded value. */
export const explicit = (number: number, value: Uint8Array): Buffer =>
  encode(TAGS.explicit | number, value)

/** Seven bits a byte. The high bit says that another byte follows. */
function encodeArc(arc: number): number[] {
  const digits = digitsOf(arc, 128)
  return digits.map((digit, index) => (index < digits.length - 1 ? HIGH_BIT | digit : digit))
}

/** An object identifier such as `2.5.4.3`. Its first two numbers are stored as one. */
export function objectId(dotted: string): Buffer {
  const [first = 0, second = 0, ...rest] = dotted.split('.').map(Number)
  const arcs = [first * 40 + second, ...rest]
  return encode(TAGS.objectId, Buffer.from(arcs.flatMap(encodeArc)))
}

/** A moment, to the second. Certificates write the year with two digits until 2049. */
export function time(date: Date): Buffer {
  const text = date.toISOString().replace(/[-:T]|\.\d+/g, '')
  return date.getUTCFullYear() < FIRST_YEAR_OF_GENERALIZED_TIME
    ? encode(TAGS.utcTime, Buffer.from(text.slice(2)))
    : encode(TAGS.generalizedTime, Buffer.from(text))
}
