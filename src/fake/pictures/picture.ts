import { PICTURES_PATH } from '../../own-urls.js'
import { placeOf } from '../core/place.js'
import { toJpeg } from './jpeg.js'
import { landscape } from './landscape.js'
import { logo } from './logo.js'
import { paint } from './paint.js'
import { toPng } from './png.js'
import { man, woman } from './portrait.js'
import { SCENE_HEIGHT, type Scene, type Size } from './scene.js'
import { toSvg } from './svg.js'

const MOTIFS = { woman, man, logo, photo: landscape }

export const PICTURE_TYPES = { svg: 'image/svg+xml', png: 'image/png', jpg: 'image/jpeg' } as const

/** In pixels. Painting holds up all other requests, so it must not take long. */
const LONGEST_SIDE = 2048

/** All that decides how a picture looks. Its URL says just this, so nothing is stored. */
export interface Picture extends Size {
  motif: keyof typeof MOTIFS
  seed: string
  format: keyof typeof PICTURE_TYPES
}

export function pathOfPicture({ motif, seed, width, height, format }: Picture): string {
  return `${PICTURES_PATH}/${motif}/${seed}/${width}x${height}.${format}`
}

const PICTURE_PATH =
  /^\/(woman|man|logo|photo)\/([^/]+)\/([1-9]\d{0,4})x([1-9]\d{0,4})\.(svg|png|jpg)$/

export function pictureAt(path: string): Picture | undefined {
  if (!path.startsWith(PICTURES_PATH)) return undefined
  const [, motif, seed, width, height, format] =
    PICTURE_PATH.exec(path.slice(PICTURES_PATH.length)) ?? []
  if (!seed) return undefined
  return { motif, seed, width: Number(width), height: Number(height), format } as Picture
}

function sceneOf({ motif, seed, width, height }: Picture): Scene {
  return MOTIFS[motif](placeOf(seed), (SCENE_HEIGHT * width) / height)
}

/** A size that is too large is made smaller, in the same proportions. */
function paintable({ width, height }: Size): Size {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height))
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) }
}

/** The content of a picture's file. */
export function drawPicture(picture: Picture): string | Uint8Array {
  const scene = sceneOf(picture)
  if (picture.format === 'svg') return toSvg(scene, picture)
  const pixels = paint(scene, paintable(picture))
  return picture.format === 'png' ? toPng(pixels) : toJpeg(pixels)
}

export function base64OfPicture(picture: Picture): string {
  const content = drawPicture(picture)
  if (typeof content === 'string') return btoa(content)
  return btoa(Array.from(content, (byte) => String.fromCharCode(byte)).join(''))
}
