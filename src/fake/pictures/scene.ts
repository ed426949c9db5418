/** Red, green and blue, each from 0 to 255. */
export type Colour = readonly [number, number, number]

export type Point = readonly [x: number, y: number]

export type Figure =
  | { kind: 'ellipse'; colour: Colour; centre: Point; radii: Point }
  | { kind: 'polygon'; colour: Colour; points: readonly Point[] }

/** A scene is this many units high, and as wide as the picture's proportions make it. */
export const SCENE_HEIGHT = 100

/** A drawing, in terms so plain that it can be written as SVG and painted as pixels. */
export interface Scene {
  width: number
  /** It fades from the first colour at the top to the second at the bottom. */
  background: readonly [Colour, Colour]
  /** From back to front. */
  figures: readonly Figure[]
}

/** In pixels. */
export interface Size {
  width: number
  height: number
}

export function ellipse(colour: Colour, centre: Point, radiusX: number, radiusY = radiusX): Figure {
  return { kind: 'ellipse', colour, centre, radii: [radiusX, radiusY] }
}

export function polygon(colour: Colour, ...points: Point[]): Figure {
  return { kind: 'polygon', colour, points }
}

/** A colour by its hue in degrees, and its saturation and lightness in percent. */
export function hsl(hue: number, saturation: number, lightness: number): Colour {
  const light = lightness / 100
  const spread = (saturation / 100) * Math.min(light, 1 - light)
  const channel = (offset: number): number => {
    const sector = (offset + (hue + 360) / 30) % 12
    const pull = Math.max(-1, Math.min(sector - 3, 9 - sector, 1))
    return Math.round(255 * (light - spread * pull))
  }
  return [channel(0), channel(8), channel(4)]
}
