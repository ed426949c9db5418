import { integerAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { textNamed } from './kinds.js'
import type { Parent } from './parent.js'

// The names, paths and sizes of files.

export const pictureFile: Make<string> = (place) => `photo-${integerAt(place, 100, 999)}.jpg`

export const isPhoto = ({ subject }: Parent): boolean => subject.noun === 'photo'

/** One record's name and path speak of the same file. */
export function fileNameIn(parent: Parent): Make<string> {
  return isPhoto(parent) ? (_, scope) => pictureFile(scope.place, scope) : textNamed('file_name')
}

export function filePathIn(parent: Parent): Make<string> {
  const fileName = fileNameIn(parent)
  return (place, scope) => `/uploads/${fileName(place, scope)}`
}

/** A `size` in text is a file's where the record is one, or has its size in bytes too. */
export function fileSizeIn({ subject, propertyNames }: Parent): Make<string> | undefined {
  if (propertyNames.includes('size_bytes')) return (place) => `${integerAt(place, 20, 470)} KB`
  return subject.kind === 'file' ? textNamed('bytes') : undefined
}
