import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { isAbsolute, relative } from 'node:path'
import { MEGABYTE, megabytes } from '../../memory.js'
import { SourceError } from '../../source-error.js'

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

/** A stray byte must not turn all the other accents of a UTF-8 file into nonsense. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const others = new TextDecoder().decode(bytes).replace(/[\0-\x7f]+/g, '')
  return others.replaceAll('\uFFFD', '').length * 2 >= others.length
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes
  // Without a byte-order mark, UTF-16 shows in the zero byte of its first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  const hasUtf8Mark = first === 0xef && second === 0xbb
  return hasUtf8Mark || isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

/** Decodes UTF-8, UTF-16 or Windows-1252, and drops a byte-order mark. */
export function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes)
  // Unless it streams, the decoder of some Node versions takes Windows-1252 for Latin-1, and loses
  // € and “quotes”.
  return new TextDecoder(encoding).decode(bytes, { stream: encoding === 'windows-1252' })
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
export function readText(path: string, name = displayName(path)): string {
  try {
    const stats = statSync(path)
    if (stats.size > MAX_DOCUMENT_BYTES) throw tooLarge(name)
    // Plain UTF-8 is read without a second copy in memory. A pipe can be read only once.
    if (stats.isFile()) {
      const text = readFileSync(path, 'utf8')
      if (isPlainUtf8(text)) return text
    }
    return decodeBytes(readFileSync(path))
  } catch (error) {
    throw fileError(name, error)
  }
}
