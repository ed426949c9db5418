import { AVATAR, PHOTO, type PictureKind, pictureKindOf } from '../../conventions/index.js'
import { isValidAnywhere, OWN_ORIGIN, PICTURES_PATH } from '../../own-urls.js'
import { charactersAt } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import {
  base64OfPicture,
  PICTURE_TYPES,
  type Picture,
  pathOfPicture,
  pictureAt,
} from '../pictures/picture.js'
import { personOf } from './person.js'
import { remarkOf } from './prose.js'
import { BASE36 } from './words.js'

/** The rules give pictures this address. It stays where a schema takes none that works. */
const NOWHERE = 'https://example.com'
const UNSERVED_PICTURES = NOWHERE + PICTURES_PATH

const isSide = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) > 0 && Number(value) < 100_000

/** The picture of one place. A record that states a `width` and a `height` decides a photo's size. */
function pictureOf(kind: PictureKind, place: number, scope: Scope): Picture {
  const { width, height } = scope.facts
  const hasOwnSize = kind.motif === 'photo' && isSide(width) && isSide(height)
  const size = hasOwnSize ? { width, height } : { width: kind.width, height: kind.height }
  const seed = charactersAt(place, BASE36, 6)
  return { motif: motifOf(kind, scope), seed, ...size, format: 'svg' }
}

function motifOf(kind: PictureKind, scope: Scope): Picture['motif'] {
  if (kind.motif !== 'avatar') return kind.motif
  if (scope.subject.kind === 'company') return 'logo'
  return personOf(scope).sex === 'female' ? 'woman' : 'man'
}

export function pictureUrl(kind: PictureKind): Make<string> {
  return (place, scope) => {
    const isOfPerson = kind === PHOTO && scope.subject.kind === 'person'
    return NOWHERE + pathOfPicture(pictureOf(isOfPerson ? AVATAR : kind, place, scope))
  }
}

const SMALL_SIZE = { width: 96, height: 96 }

/** Bytes in base64: a small PNG where the name speaks of a picture, or is only the record's. */
export function bytesInBase64(name: string): Make<string> {
  const subject = name.replace(/(^|_)(b64|base_?64|data|bytes|content|json|encoded)(?=_|$)/g, '')
  return (place, scope) => {
    const isPicture = pictureKindOf(subject.replace(/^_/, '') || scope.subject.noun)
    if (!isPicture) return btoa(remarkOf(place))
    const seed = charactersAt(place, BASE36, 6)
    return base64OfPicture({ ...SMALL_SIZE, motif: 'photo', seed, format: 'png' })
  }
}

export const isPictureUrl = (text: string): boolean => text.startsWith(UNSERVED_PICTURES)

function servedUrl(picture: Picture, isValid: (text: string) => boolean): string | undefined {
  const formats = ['svg', 'png', 'jpg'] as const
  const urls = formats.map((format) => OWN_ORIGIN + pathOfPicture({ ...picture, format }))
  return urls.find((url) => isValidAnywhere(url, isValid))
}

/** Gives a picture an address from which it loads, if its schema takes one. Other text stays. */
export function withLoadablePictures(
  make: Make<string>,
  isValid: (text: string) => boolean,
): Make<string> {
  return (place, scope) => {
    const text = make(place, scope)
    const { pictures } = scope.run
    const picture = pictures && isPictureUrl(text) && pictureAt(text.slice(NOWHERE.length))
    if (!picture) return text
    if (pictures === 'served') return servedUrl(picture, isValid) ?? text
    const inline = `data:${PICTURE_TYPES.svg};base64,${base64OfPicture(picture)}`
    return isValid(inline) ? inline : text
  }
}
