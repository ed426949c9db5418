import { pickAt, placeBelow, type Random, randomAt } from '../core/place.js'
import {
  type Colour,
  ellipse,
  type Figure,
  hsl,
  type Point,
  polygon,
  SCENE_HEIGHT,
  type Scene,
} from './scene.js'

/** The hues of the sky, the horizon and the land, for some times of the day. */
const LIGHTS: readonly [sky: number, horizon: number, land: number][] = [
  [205, 180, 160],
  [212, 45, 140],
  [255, 20, 270],
  [335, 35, 345],
  [195, 40, 205],
  [25, 48, 18],
  [228, 320, 232],
]
const RIDGES = 3
const MOST_PEAKS = 24

function ridge(colour: Colour, width: number, level: number, random: Random): Figure {
  const steps = Math.min(MOST_PEAKS, Math.ceil(width / 30) + 1)
  const firstIsPeak = Math.round(random())
  const line = Array.from({ length: steps + 1 }, (_, step): Point => {
    const isAtEdge = step === 0 || step === steps
    const shift = isAtEdge ? 0 : (random() - 0.5) * 0.6
    const rise = step % 2 === firstIsPeak ? 8 + random() * 14 : random() * 4
    return [((step + shift) * width) / steps, level - rise]
  })
  return polygon(colour, ...line, [width, SCENE_HEIGHT], [0, SCENE_HEIGHT])
}

/** Mountains under a low sun, which stand in for any photo. */
export function landscape(place: number, width: number): Scene {
  const random = randomAt(place)
  const [sky, horizon, land] = pickAt(placeBelow(place, 1), LIGHTS)
  const tint = random() * 24 - 12
  const sun = ellipse(hsl(48, 100, 93), [width * (0.15 + random() * 0.7), 20 + random() * 14], 9)
  const ridges = Array.from({ length: RIDGES }, (_, nearness) =>
    ridge(hsl(land + tint, 32, 64 - nearness * 13), width, 60 + nearness * 14, random),
  )
  const hill = ellipse(hsl(land + tint, 36, 24), [width * random(), 112], width * 0.7, 25)
  return {
    width,
    background: [hsl(sky + tint, 70, 70), hsl(horizon, 95, 86)],
    figures: [sun, ...ridges, hill],
  }
}
