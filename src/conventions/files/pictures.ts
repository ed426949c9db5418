import { ruleFinder } from '../../names/index.js'

/** What a picture shows, and its usual size in pixels. */
export interface PictureKind {
  motif: 'avatar' | 'logo' | 'photo'
  width: number
  height: number
}

export const AVATAR: PictureKind = { motif: 'avatar', width: 256, height: 256 }
export const PHOTO: PictureKind = { motif: 'photo', width: 640, height: 480 }

const usualKindOf = ruleFinder<PictureKind>([
  ['avatar gravatar profile_image profile_picture profile_photo profile_pic portrait', AVATAR],
  ['logo icon favicon badge', { motif: 'logo', width: 128, height: 128 }],
  ['thumbnail thumb', { motif: 'photo', width: 320, height: 240 }],
  ['banner cover background', { motif: 'photo', width: 1200, height: 400 }],
  ['image img photo picture pic poster screenshot artwork', PHOTO],
])

/** `image_48` or `icon_512x256`. */
const SIZE_IN_NAME = /_?([1-9]\d{1,3})(?:_?x_?([1-9]\d{1,3}))?(_?px)?$/

/** The kind of picture that a name in snake_case stands for, if any. */
export function pictureKindOf(name: string): PictureKind | undefined {
  const [size, width, height = width] = SIZE_IN_NAME.exec(name) ?? []
  if (!size) return usualKindOf(name)
  const kind = usualKindOf(name.slice(0, -size.length).replace(/_url$/, ''))
  return kind && { ...kind, width: Number(width), height: Number(height) }
}

const SIDE_PARAMETERS = {
  width: ['width', 'w', 'maxWidth', 'max_width'],
  height: ['height', 'h', 'maxHeight', 'max_height'],
  both: ['size', 's'],
}

/** The size that a query asks for. With one side, the other keeps the proportions. */
export function askedSize(
  query: URLSearchParams,
  usual: Omit<PictureKind, 'motif'>,
): Omit<PictureKind, 'motif'> {
  const sidesIn = (names: readonly string[]): number[] => {
    const text = names.map((name) => query.get(name)).find(Boolean) ?? ''
    return /^[1-9]\d{0,3}(x[1-9]\d{0,3})?$/.test(text) ? text.split('x').map(Number) : []
  }
  const [longer, second] = sidesIn(SIDE_PARAMETERS.both)
  if (longer && second) return { width: longer, height: second }
  const [width] = sidesIn(SIDE_PARAMETERS.width)
  const [height] = sidesIn(SIDE_PARAMETERS.height)
  if (width && height) return { width, height }

  let scale = longer ? longer / Math.max(usual.width, usual.height) : 1
  if (width) scale = width / usual.width
  if (height) scale = height / usual.height
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale))
  return { width: scaled(usual.width), height: scaled(usual.height) }
}
