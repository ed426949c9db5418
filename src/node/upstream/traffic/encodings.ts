import { PassThrough, type Transform } from 'node:stream'
import {
  brotliDecompressSync,
  constants,
  createBrotliDecompress,
  createUnzip,
  inflateRawSync,
  unzipSync,
} from 'node:zlib'
import { essenceOf } from '../../../media-type.js'
import { LIMITS } from '../../../server/index.js'

/** The back end is offered only these, so that its answers can be compared and recorded. */
export const canDecode = (encoding: string): boolean =>
  /^(gzip|deflate|br|identity)$/i.test(encoding.trim())

const encodingOf = (headers: Headers): string =>
  headers.get('content-encoding')?.toLowerCase() ?? 'identity'

/** Some servers send `deflate` without the zlib header, whose low four bits name the method 8. */
const hasZlibHeader = (bytes: Buffer): boolean => (bytes.readUInt8(0) & 0x0f) === 8

/**
 * A body without its compression. Nothing where that is unknown or broken, or hides more than the
 * limit.
 */
export function decompress(bytes: Buffer, headers: Headers): Buffer | undefined {
  const encoding = encodingOf(headers)
  if (encoding === 'identity' || !bytes.length) return bytes
  const maxOutputLength = LIMITS.textBodyBytes
  try {
    // A stream that was left early has no trailer.
    if (encoding === 'br') {
      return brotliDecompressSync(bytes, {
        maxOutputLength,
        finishFlush: constants.BROTLI_OPERATION_FLUSH,
      })
    }
    const isRaw = encoding === 'deflate' && !hasZlibHeader(bytes)
    return (isRaw ? inflateRawSync : unzipSync)(bytes, {
      maxOutputLength,
      finishFlush: constants.Z_SYNC_FLUSH,
    })
  } catch {
    return undefined
  }
}

export function decompressor(headers: Headers): Transform {
  const encoding = encodingOf(headers)
  if (encoding === 'identity') return new PassThrough()
  return encoding === 'br' ? createBrotliDecompress() : createUnzip()
}

const isTextType = (contentType: string): boolean =>
  /^text\/|json|[/+]xml$|urlencoded|javascript|yaml|graphql/.test(essenceOf(contentType))

/** The text of a body in its charset. Nothing for a file. */
export function textOf(bytes: Buffer | undefined, headers: Headers): string | undefined {
  const contentType = headers.get('content-type') ?? ''
  if (!bytes || (bytes.length && !isTextType(contentType))) return undefined
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes)
  } catch {
    return bytes.toString()
  }
}
