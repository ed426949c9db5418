// The plainest baseline JPEG (ITU T.81): no subsampling, one quantiser, and codes of one length.
import { CHANNELS, type Pixels } from './paint.js'

const SIDE = 8
const BLOCK = SIDE * SIDE
const QUANTISER = 6

const MARKERS = { start: 0xd8, quantisers: 0xdb, frame: 0xc0, codes: 0xc4, scan: 0xda, end: 0xd9 }

/** The weights of red, green and blue in Y, Cb and Cr, and what centres each on zero. */
const COMPONENTS = [
  [0.299, 0.587, 0.114, -128],
  [-0.1687, -0.3313, 0.5, 0],
  [0.5, -0.4187, -0.0813, 0],
] as const

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index)

/** A Huffman table in which each symbol's code is its position. */
interface Codes {
  bits: number
  symbols: number[]
}

const END_OF_BLOCK = 0x00
const SIXTEEN_ZEROS = 0xf0

/** What every picture is written with. */
function makeTables(): { dc: Codes; ac: Codes; zigzag: number[]; cosines: number[] } {
  const runsAndSizes = upTo(16).flatMap((run) => upTo(10).map((size) => (run << 4) | (size + 1)))
  const diagonalOf = (at: number): number => (at >> 3) + (at & 7)
  const alongDiagonal = (a: number, b: number): number => (diagonalOf(a) % 2 ? a - b : b - a)
  const cosineAt = (at: number): number => {
    const frequency = at >> 3
    const weight = frequency === 0 ? Math.SQRT1_2 / 2 : 1 / 2
    return weight * Math.cos(((2 * (at & 7) + 1) * frequency * Math.PI) / (2 * SIDE))
  }
  return {
    dc: { bits: 4, symbols: upTo(12) },
    ac: { bits: 8, symbols: [END_OF_BLOCK, SIXTEEN_ZEROS, ...runsAndSizes] },
    zigzag: upTo(BLOCK).sort((a, b) => diagonalOf(a) - diagonalOf(b) || alongDiagonal(a, b)),
    cosines: upTo(BLOCK).map(cosineAt),
  }
}

/** The cosine transform of each row, written as a column. Done twice, it transforms a block. */
function transformRows(block: Float32Array, cosines: readonly number[]): Float32Array {
  const result = new Float32Array(BLOCK)
  for (let at = 0; at < BLOCK; at++) {
    const frequency = at >> 3
    const row = at & 7
    let sum = 0
    for (let x = 0; x < SIDE; x++) {
      sum += (block[row * SIDE + x] ?? 0) * (cosines[frequency * SIDE + x] ?? 0)
    }
    result[at] = sum
  }
  return result
}

/** Whether a block has the same pixels as the one to its left, as most in a drawing do. */
function repeatsNeighbour({ width, height, data }: Pixels, left: number, top: number): boolean {
  if (left === 0 || left + SIDE > width) return false
  const blockBytes = SIDE * CHANNELS
  for (let y = top; y < Math.min(top + SIDE, height); y++) {
    const start = (y * width + left) * CHANNELS
    for (let at = start; at < start + blockBytes; at++) {
      if (data[at] !== data[at - blockBytes]) return false
    }
  }
  return true
}

function blockAt(pixels: Pixels, left: number, top: number, component: number): Float32Array {
  const { width, height, data } = pixels
  const [red, green, blue, shift] = COMPONENTS[component] ?? COMPONENTS[0]
  const block = new Float32Array(BLOCK)
  for (let at = 0; at < BLOCK; at++) {
    const x = Math.min(left + (at & 7), width - 1)
    const y = Math.min(top + (at >> 3), height - 1)
    const pixel = (y * width + x) * CHANNELS
    const weighted =
      red * (data[pixel] ?? 0) + green * (data[pixel + 1] ?? 0) + blue * (data[pixel + 2] ?? 0)
    block[at] = weighted + shift
  }
  return block
}

class ScanWriter {
  readonly bytes: number[] = []
  /** The bits of the unfinished byte, behind a leading 1. */
  private pending = 1

  bits(value: number, count: number): void {
    for (let bit = count - 1; bit >= 0; bit--) {
      this.pending = (this.pending << 1) | ((value >> bit) & 1)
      if (this.pending < 0x100) continue
      this.bytes.push(this.pending & 0xff)
      // A zero tells this byte from the start of a marker.
      if (this.pending === 0x1ff) this.bytes.push(0)
      this.pending = 1
    }
  }

  symbol({ bits, symbols }: Codes, symbol: number): void {
    this.bits(symbols.indexOf(symbol), bits)
  }

  coefficient(codes: Codes, zerosBefore: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value))
    for (let run = zerosBefore; run > 15; run -= 16) this.symbol(codes, SIXTEEN_ZEROS)
    this.symbol(codes, ((zerosBefore % 16) << 4) | size)
    this.bits(value < 0 ? value - 1 : value, size)
  }
}

type Tables = ReturnType<typeof makeTables>

/** The coefficients of a block, with the slowest first. */
function spectrumOf(block: Float32Array, { zigzag, cosines }: Tables): number[] {
  const transformed = transformRows(transformRows(block, cosines), cosines)
  return zigzag.map((at) => Math.round((transformed[at] ?? 0) / QUANTISER))
}

function scanOf(pixels: Pixels, tables: Tables): number[] {
  const writer = new ScanWriter()
  const lastAverages = COMPONENTS.map(() => 0)
  function writeBlock(spectrum: readonly number[], component: number): void {
    const average = spectrum[0] ?? 0
    writer.coefficient(tables.dc, 0, average - (lastAverages[component] ?? 0))
    lastAverages[component] = average
    let zeros = 0
    for (let at = 1; at < BLOCK; at++) {
      const detail = spectrum[at]
      if (detail) writer.coefficient(tables.ac, zeros, detail)
      zeros = detail ? 0 : zeros + 1
    }
    if (zeros > 0) writer.symbol(tables.ac, END_OF_BLOCK)
  }
  let spectra: number[][] = []
  for (let top = 0; top < pixels.height; top += SIDE) {
    for (let left = 0; left < pixels.width; left += SIDE) {
      if (!repeatsNeighbour(pixels, left, top)) {
        spectra = COMPONENTS.map((_, index) =>
          spectrumOf(blockAt(pixels, left, top, index), tables),
        )
      }
      spectra.forEach(writeBlock)
    }
  }
  const padding = 0x7f
  writer.bits(padding, 7)
  return writer.bytes
}

const uint16 = (value: number): number[] => [value >> 8, value & 0xff]

const segment = (marker: number, content: number[]): number[] => [
  0xff,
  marker,
  ...uint16(content.length + 2),
  ...content,
]

function codeTable(id: number, { bits, symbols }: Codes): number[] {
  const countsByLength = upTo(16).map((index) => (index + 1 === bits ? symbols.length : 0))
  return [id, ...countsByLength, ...symbols]
}

export function toJpeg(pixels: Pixels): Uint8Array {
  const tables = makeTables()
  const ids = [1, 2, 3]
  const size = [...uint16(pixels.height), ...uint16(pixels.width)]
  return Uint8Array.from(
    [0xff, MARKERS.start].concat(
      segment(MARKERS.quantisers, [0, ...upTo(BLOCK).fill(QUANTISER)]),
      segment(MARKERS.frame, [8, ...size, ids.length, ...ids.flatMap((id) => [id, 0x11, 0])]),
      segment(MARKERS.codes, [...codeTable(0x00, tables.dc), ...codeTable(0x10, tables.ac)]),
      segment(MARKERS.scan, [ids.length, ...ids.flatMap((id) => [id, 0]), 0, BLOCK - 1, 0]),
      scanOf(pixels, tables),
      [0xff, MARKERS.end],
    ),
  )
}
