import { pickAt, placeBelow, randomAt } from '../core/place.js'
import { type Colour, ellipse, type Figure, hsl, polygon, type Scene } from './scene.js'

/** A mark in two colours, around the middle `x`. */
type Mark = (main: Colour, accent: Colour, x: number) => Figure[]

const square = (colour: Colour, left: number, top: number, side: number): Figure =>
  polygon(colour, [left, top], [left + side, top], [left + side, top + side], [left, top + side])

const layer = (colour: Colour, x: number, y: number): Figure =>
  polygon(colour, [x, y - 16], [x + 28, y], [x, y + 16], [x - 28, y])

const MARKS: readonly Mark[] = [
  (main, accent, x) => [ellipse(accent, [x + 11, 50], 19), ellipse(main, [x - 11, 50], 19)],
  (main, accent, x) => [square(accent, x - 9, 41, 34), square(main, x - 25, 25, 34)],
  (main, accent, x) => [layer(accent, x, 58), layer(main, x, 42)],
  (main, accent, x) => [
    polygon(accent, [x + 12, 40], [x + 30, 70], [x - 6, 70]),
    polygon(main, [x - 6, 27], [x + 17, 70], [x - 29, 70]),
  ],
  (main, accent, x) => [
    ellipse(main, [x - 14, 36], 12),
    ellipse(accent, [x + 14, 36], 12),
    ellipse(accent, [x - 14, 64], 12),
    square(main, x + 2, 52, 24),
  ],
  (main, accent, x) => [
    polygon(accent, [x - 26, 28], [x + 6, 50], [x - 26, 72]),
    polygon(main, [x - 4, 28], [x + 28, 50], [x - 4, 72]),
  ],
]

export function logo(place: number, width: number): Scene {
  const hue = randomAt(place)() * 360
  const mark = pickAt(placeBelow(place, 1), MARKS)
  return {
    width,
    background: [hsl(hue, 62, 50), hsl(hue + 30, 62, 38)],
    figures: mark(hsl(0, 0, 100), hsl(hue + 20, 85, 80), width / 2),
  }
}
