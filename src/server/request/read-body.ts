import type { Context } from 'hono'
import { lazy } from '../../caching.js'
import { megabytes } from '../../memory.js'
import { LIMITS } from '../validation/limits.js'
import { Refusal } from '../validation/refusal.js'

/**
 * The connection is left open, or a client that is still sending would see a broken pipe and not
 * this.
 */
const tooLarge = (limit: number): Refusal =>
  new Refusal(413, `The body is larger than the limit of ${megabytes(limit)}`, { ownBody: true })

async function readCounting(
  body: ReadableStream<Uint8Array> | null,
  limit: number,
): Promise<ArrayBuffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  const reader = body?.getReader()
  while (reader) {
    const { done, value } = await reader.read()
    if (done) break
    size += value.length
    if (size > limit) throw tooLarge(limit)
    chunks.push(value)
  }
  // Not through a `Blob`, since that of jsdom cannot be read.
  const bytes = new Uint8Array(size)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes.buffer
}

/** Reads a request's body, up to a limit. It stays readable through Hono's `req` afterwards. */
export async function readBody(
  { req }: Context,
  limit: number = LIMITS.bodyBytes,
): Promise<ArrayBuffer> {
  const declared = req.header('transfer-encoding') ? undefined : req.header('content-length')
  if (Number(declared) > limit) throw tooLarge(limit)
  if (declared === undefined && !Object.keys(req.bodyCache).length) {
    // Hono keeps promises in this cache, whatever its type says.
    req.bodyCache.arrayBuffer = readCounting(req.raw.body, limit) as unknown as ArrayBuffer
  }
  try {
    return await req.arrayBuffer()
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(400, 'The body broke off before its end', { ownBody: true, cause: error })
  }
}

/** Made on first use, since Jest's jsdom has no `TextDecoder` and must be able to import this. */
const utf8 = lazy(() => new TextDecoder())

export function decodeBodyText(bytes: ArrayBuffer, contentType = ''): string {
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1]
  try {
    return (charset ? new TextDecoder(charset) : utf8()).decode(bytes)
  } catch {
    throw new Refusal(415, `The charset "${charset}" is unknown; send UTF-8`)
  }
}

export const readBodyText = async (context: Context): Promise<string> =>
  decodeBodyText(await readBody(context, LIMITS.textBodyBytes))
