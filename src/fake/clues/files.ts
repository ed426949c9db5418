import { pictureKindOf } from '../../conventions/index.js'
import { nameTest } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import { integerAt } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { textFact } from '../realism/facts.js'
import { pictureUrl } from '../realism/picture-urls.js'
import { MEDIA_TYPES } from '../words/file-types.js'
import { keepIf } from './guess.js'
import { textNamed } from './kinds.js'
import type { Parent } from './parent.js'

// The name, path, type and size in one record all speak of the same file.

const isPictureFile = nameTest('picture_file_name image_file_name photo_file_name')
const isFileName = nameTest('file_name =original_name file_path original_path')
const isUrl = nameTest('url uri href src')

export const pictureFile: Make<string> = (place) => `photo-${integerAt(place, 100, 999)}.jpg`

/** A library of photos holds videos and recordings too, which their `type` gives away. */
const fileInLibrary: Make<string> = (_, scope) => {
  const type = textFact(scope, 'type')?.toLowerCase()
  const number = integerAt(scope.place, 100, 999)
  if (type === 'video') return `video-${number}.mp4`
  return type === 'audio' ? `recording-${number}.mp3` : pictureFile(scope.place, scope)
}

const describesPicture = nameTest('exif exif_* media_metadata image_metadata image_media_metadata')

const isPhoto = ({ subject, propertyNames }: Parent): boolean =>
  subject.noun === 'photo' || propertyNames.some(describesPicture)

export function fileNameIn(parent: Parent): Make<string> {
  return isPhoto(parent) ? fileInLibrary : textNamed('file_name')
}

/** The basic rules give a photo the name of any file, such as a spreadsheet. */
export function photoFileIn(parent: Parent, usual: Make<string>): Make<string> | undefined {
  const isJpeg = (name: string): boolean => name.endsWith('.jpg')
  return isPhoto(parent) ? keepIf(isJpeg, usual, fileInLibrary) : undefined
}

export function filePathIn(parent: Parent): Make<string> {
  const fileName = fileNameIn(parent)
  return (place, scope) => `/uploads/${textFact(scope, 'fileName') ?? fileName(place, scope)}`
}

/** Apps show a `logo_path` or a `photo.path` as they do a URL, unless there is a URL beside it. */
export function picturePathIn(name: string, parent: Parent): Make<string> | undefined {
  const kind =
    name === 'path'
      ? !parent.propertyNames.some(isUrl) && pictureKindOf(parent.name)
      : pictureKindOf(name.replace(/_?path$/, ''))
  return kind ? pictureUrl(kind) : undefined
}

function knownExtension(fileName: string | undefined): string | undefined {
  const extension = /\.(\w+)$/.exec(fileName ?? '')?.[1]?.toLowerCase()
  return extension && ownValue(MEDIA_TYPES, extension) ? extension : undefined
}

/** Finds the extension of the file that a record names, if it names one. */
function extensionFinder(parent: Parent): (scope: Scope) => string | undefined {
  const { name, propertyNames } = parent
  const isPicture = name === 'media' || propertyNames.some(isPictureFile)
  const hasFile = isPhoto(parent) || propertyNames.some(isFileName)
  const fileName = isPicture ? pictureFile : hasFile && fileNameIn(parent)
  return (scope) =>
    knownExtension(textFact(scope, 'fileName')) ??
    knownExtension(textFact(scope, 'name')) ??
    (fileName ? knownExtension(fileName(scope.place, scope)) : undefined)
}

export function extensionIn(parent: Parent, usual: Make<string>): Make<string> {
  const extensionOf = extensionFinder(parent)
  return (place, scope) => extensionOf(scope) ?? usual(place, scope)
}

export function mediaTypeIn(parent: Parent, usual: Make<string>): Make<string> {
  const extensionOf = extensionFinder(parent)
  return (place, scope) => MEDIA_TYPES[extensionOf(scope) ?? ''] ?? usual(place, scope)
}

/** A `size` in text is a file's where the record is one, or has its size in bytes too. */
export function fileSizeIn({ subject, propertyNames }: Parent): Make<string> | undefined {
  if (!propertyNames.some((name) => /^size_(in_)?bytes$/.test(name))) {
    return subject.kind === 'file' ? textNamed('bytes') : undefined
  }
  return (place, { facts }) => {
    const kilobytes = Math.round(Number(facts.bytes) / 1024) || integerAt(place, 20, 470)
    return `${kilobytes} KB`
  }
}
