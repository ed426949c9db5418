import { pickAt, placeBelow, randomAt } from '../core/place.js'
import { type Colour, ellipse, type Figure, hsl, type Scene } from './scene.js'

/** Each as its saturation and its lightness. */
const SKINS: readonly [number, number][] = [
  [80, 86],
  [68, 79],
  [56, 70],
  [46, 58],
  [42, 46],
  [38, 36],
]
const SKIN_HUE = 25
const HAIRS = [hsl(230, 18, 15), hsl(18, 35, 18), hsl(22, 45, 29), hsl(16, 62, 42), hsl(38, 62, 58)]
const EYES = hsl(230, 25, 14)

/** The hair behind the head, around the middle `x` of the face. */
type Hairdo = (colour: Colour, x: number) => Figure[]

const long: Hairdo = (colour, x) => [ellipse(colour, [x, 52], 26, 34)]
const bob: Hairdo = (colour, x) => [ellipse(colour, [x, 43], 25, 25)]
const short: Hairdo = (colour, x) => [ellipse(colour, [x, 36], 20, 18)]
const bun: Hairdo = (colour, x) => [ellipse(colour, [x, 16], 9), ellipse(colour, [x, 38], 21, 19)]
const curls: Hairdo = (colour, x) => [
  ellipse(colour, [x - 13, 31], 10),
  ellipse(colour, [x, 25], 12),
  ellipse(colour, [x + 13, 31], 10),
]

function portrait(place: number, width: number, hairdos: readonly Hairdo[]): Scene {
  const random = randomAt(place)
  const x = width / 2
  const hue = random() * 360
  const [saturation, lightness] = pickAt(placeBelow(place, 1), SKINS)
  const skin = hsl(SKIN_HUE, saturation, lightness)
  const shade = hsl(SKIN_HUE, saturation - 2, lightness - 6)
  // Fair hair is hard to tell from the darker skins.
  const hair = pickAt(placeBelow(place, 2), lightness < 65 ? HAIRS.slice(0, 2) : HAIRS)
  const parting = random() < 0.5 ? -1 : 1
  return {
    width,
    background: [hsl(hue, 75, 88), hsl(hue + 25, 70, 78)],
    figures: [
      ...pickAt(placeBelow(place, 3), hairdos)(hair, x),
      ellipse(hsl(hue + 120 + random() * 120, 48, 48), [x, 101], 35, 29),
      ellipse(shade, [x, 68], 8, 12),
      ellipse(skin, [x, 45], 18, 21),
      // The smile is what the second ellipse leaves of the first.
      ellipse(hsl(5, 50, lightness * 0.5), [x, 55], 5.5, 4),
      ellipse(skin, [x, 52.5], 7, 4),
      ellipse(hair, [x + 4 * parting, 29], 14, 8),
      ellipse(hair, [x - 11 * parting, 31], 7, 6),
      ellipse(EYES, [x - 7, 45], 1.8, 2.2),
      ellipse(EYES, [x + 7, 45], 1.8, 2.2),
    ],
  }
}

export const woman = (place: number, width: number): Scene =>
  portrait(place, width, [long, bob, bun])

export const man = (place: number, width: number): Scene => portrait(place, width, [short, curls])
