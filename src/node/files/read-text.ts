import { readFileSync, statSync } from 'node:fs'
import { isAbsolute, relative } from 'node:path'
import { MEGABYTE, megabytes } from '../../memory.js'
import { SourceError } from '../../source-error.js'
import { decodeFile } from './encoding.js'

export const MAX_DOCUMENT_BYTES = 100 * MEGABYTE

export const tooLarge = (name: string): SourceError =>
  new SourceError(
    name,
    `is larger than the limit of ${megabytes(MAX_DOCUMENT_BYTES)}; split it into several APIs`,
  )

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return !/^\.\.($|[\\/])/.test(way) && !isAbsolute(way)
}

/** What messages call a file: its path from the working folder, if it is below that. */
export const displayName = (path: string): string =>
  isInside(process.cwd(), path) ? relative(process.cwd(), path) || '.' : path

/** Hears of a flaw in a file that was read past. */
export type WarnOfFile = (warning: { place: string; message: string }) => void

/** Decodes a file's bytes, and says so where their encoding had to be guessed. */
export function decodeBytes(bytes: Uint8Array, name: string, warn?: WarnOfFile): string {
  const { text, doubt } = decodeFile(bytes)
  if (doubt) warn?.({ place: name, message: doubt })
  return text
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'no such file or folder; check the path',
  ENOTDIR: 'no such file or folder; check the path',
  EACCES: 'cannot be read; check its permissions',
  EISDIR: 'is a folder; name a file',
}

export function fileError(name: string, cause: unknown): SourceError {
  const { code = '', message } = cause as NodeJS.ErrnoException
  return cause instanceof SourceError
    ? cause
    : new SourceError(name, FILE_PROBLEMS[code] ?? message, { cause })
}

/**
 * Whether a file that was read as UTF-8 shows no byte-order mark and no sign of another encoding.
 */
function isPlainUtf8(text: string): boolean {
  const looksLikeUtf16 = text[0] === '\0' || text[1] === '\0'
  return !looksLikeUtf16 && !text.startsWith('\uFEFF') && !text.includes('\uFFFD')
}

/** The text of a file in any of the usual encodings. */
export function readText(path: string, name = displayName(path), warn?: WarnOfFile): string {
  try {
    const stats = statSync(path)
    if (stats.size > MAX_DOCUMENT_BYTES) throw tooLarge(name)
    // Plain UTF-8 is read without a second copy in memory. A pipe can be read only once.
    if (stats.isFile()) {
      const text = readFileSync(path, 'utf8')
      if (isPlainUtf8(text)) return text
    }
    return decodeBytes(readFileSync(path), name, warn)
  } catch (error) {
    throw fileError(name, error)
  }
}
