// Pictures are made in browsers too, and within a fake, where neither zlib nor a promise can be had.
import { CHANNELS, type Pixels } from './paint.js'

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]
/** Eight bits a channel, RGB, and the only compression, filter method and order that all read. */
const PIXEL_FORMAT = [8, 2, 0, 0, 0]
const FILTER_BY_LEFT_PIXEL = 1
const ZLIB_HEADER = [0x78, 0x01]

const uint32 = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff)

function crc32(bytes: readonly number[]): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc
}

function adler32(bytes: Uint8Array): number {
  const modulus = 65_521
  let sum = 1
  let sumOfSums = 0
  for (const byte of bytes) {
    sum = (sum + byte) % modulus
    sumOfSums = (sumOfSums + sum) % modulus
  }
  return (sumOfSums << 16) | sum
}

/** The runs that deflate has a symbol for with no extra bits, longest first (RFC 1951, 3.2.5). */
const RUNS = [
  { length: 258, symbol: 285 },
  { length: 10, symbol: 264 },
  { length: 3, symbol: 257 },
]
const END_OF_BLOCK = 256

/** A symbol's code and its number of bits, in deflate's fixed table (RFC 1951, 3.2.6). */
function fixedCodeOf(symbol: number): [code: number, bits: number] {
  if (symbol < 144) return [0x30 + symbol, 8]
  if (symbol < 256) return [0x190 + symbol - 144, 9]
  return symbol < 280 ? [symbol - 256, 7] : [0xc0 + symbol - 280, 8]
}

/** Compresses only runs of one byte, which is nearly all that a filtered drawing has. */
function deflate(bytes: Uint8Array): number[] {
  const output: number[] = []
  let written = 0
  function write(code: number, bits: number): void {
    for (let bit = bits - 1; bit >= 0; bit--, written++) {
      const at = written >> 3
      output[at] = (output[at] ?? 0) | (((code >> bit) & 1) << (written & 7))
    }
  }
  const lastBlockWithFixedCodes = 0b110
  write(lastBlockWithFixedCodes, 3)
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at++] ?? 0
    write(...fixedCodeOf(byte))
    let repeats = 0
    for (; bytes[at + repeats] === byte; ) repeats++
    for (const { length, symbol } of RUNS) {
      for (; repeats >= length; repeats -= length, at += length) {
        write(...fixedCodeOf(symbol))
        const distanceOfOne = 0
        write(distanceOfOne, 5)
      }
    }
  }
  write(...fixedCodeOf(END_OF_BLOCK))
  return output
}

/** Each byte as its difference from the pixel to the left, so that an even colour is all zeros. */
function filtered({ width, height, data }: Pixels): Uint8Array {
  const rowBytes = width * CHANNELS
  const bytes = new Uint8Array((rowBytes + 1) * height)
  let end = 0
  for (let at = 0; at < data.length; at++) {
    const column = at % rowBytes
    if (column === 0) bytes[end++] = FILTER_BY_LEFT_PIXEL
    const left = column < CHANNELS ? 0 : (data[at - CHANNELS] ?? 0)
    bytes[end++] = (data[at] ?? 0) - left
  }
  return bytes
}

function chunk(type: string, content: readonly number[]): number[] {
  const checked = [...type].map((letter) => letter.charCodeAt(0)).concat(content)
  return uint32(content.length).concat(checked, uint32(crc32(checked)))
}

export function toPng(pixels: Pixels): Uint8Array {
  const rows = filtered(pixels)
  return Uint8Array.from(
    SIGNATURE.concat(
      chunk('IHDR', [...uint32(pixels.width), ...uint32(pixels.height), ...PIXEL_FORMAT]),
      chunk('IDAT', ZLIB_HEADER.concat(deflate(rows), uint32(adler32(rows)))),
      chunk('IEND', []),
    ),
  )
}
