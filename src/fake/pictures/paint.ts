import { type Colour, type Figure, SCENE_HEIGHT, type Scene, type Size } from './scene.js'

export const CHANNELS = 3

/** Row after row, with a byte each for red, green and blue. */
export interface Pixels extends Size {
  data: Uint8ClampedArray
}

/** Each row of pixels is looked at in this many lines, which smooths the edges. */
const LINES_PER_ROW = 4

/** Where a horizontal line enters and leaves a figure, from left to right. */
function crossings(figure: Figure, y: number): number[] {
  if (figure.kind === 'ellipse') {
    const [centreX, centreY] = figure.centre
    const [radiusX, radiusY] = figure.radii
    const halfWidth = radiusX * Math.sqrt(1 - ((y - centreY) / radiusY) ** 2)
    return halfWidth > 0 ? [centreX - halfWidth, centreX + halfWidth] : []
  }
  const found = figure.points.flatMap(([x1, y1], index) => {
    const [x2, y2] = figure.points.at(index - 1) ?? [x1, y1]
    const isCrossed = y >= Math.min(y1, y2) && y < Math.max(y1, y2)
    return isCrossed ? [x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)] : []
  })
  return found.sort((a, b) => a - b)
}

/** How much of each pixel in a row a figure covers. Nothing where it misses the row. */
function coverageOf(figure: Figure, row: number, size: Size): Float32Array | undefined {
  const scale = size.height / SCENE_HEIGHT
  let coverage: Float32Array | undefined
  for (let line = 0; line < LINES_PER_ROW; line++) {
    const edges = crossings(figure, (row + (line + 0.5) / LINES_PER_ROW) / scale)
    for (let index = 0; index < edges.length; index += 2) {
      const left = Math.max(0, (edges[index] ?? 0) * scale)
      const right = Math.min(size.width, (edges[index + 1] ?? 0) * scale)
      coverage ??= new Float32Array(size.width)
      for (let x = Math.floor(left); x < right; x++) {
        const covered = Math.min(right, x + 1) - Math.max(left, x)
        coverage[x] = (coverage[x] ?? 0) + covered / LINES_PER_ROW
      }
    }
  }
  return coverage
}

function blend(row: Uint8ClampedArray, x: number, colour: Colour, share: number): void {
  for (let channel = 0; channel < CHANNELS; channel++) {
    const at = x * CHANNELS + channel
    row[at] = (row[at] ?? 0) * (1 - share) + (colour[channel] ?? 0) * share
  }
}

export function paint({ background, figures }: Scene, size: Size): Pixels {
  const rowBytes = size.width * CHANNELS
  const data = new Uint8ClampedArray(rowBytes * size.height)
  for (let y = 0; y < size.height; y++) {
    const row = data.subarray(y * rowBytes, (y + 1) * rowBytes)
    row.set(background[0])
    blend(row, 0, background[1], y / size.height)
    for (let filled = CHANNELS; filled < rowBytes; filled *= 2) row.copyWithin(filled, 0, filled)
    for (const figure of figures) {
      const coverage = coverageOf(figure, y, size) ?? []
      for (let x = 0; x < coverage.length; x++) {
        const share = coverage[x]
        if (share) blend(row, x, figure.colour, share)
      }
    }
  }
  return { ...size, data }
}
