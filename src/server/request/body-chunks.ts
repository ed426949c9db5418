import type { Context } from 'hono'
import { megabytes } from '../../memory.js'
import { Refusal } from '../validation/refusal.js'
import { bindingsOf, type Chunks } from './context.js'

/** Clients put other words in `Content-Encoding` too, such as `utf-8`. Those are passed over. */
const COMPRESSION = /\b(gzip|deflate|br|zstd|compress)\b/g
const WEB_COMPRESSIONS = ['gzip', 'deflate']

/** The compressions of a request's body, in the order in which they were applied. */
export function compressionsOf({ req }: Context): string[] {
  return req.header('content-encoding')?.toLowerCase().match(COMPRESSION) ?? []
}

/** The size that a request announces. A body in chunks announces none. */
export function declaredLength({ req }: Context): number | undefined {
  const declared = req.header('transfer-encoding') ? undefined : req.header('content-length')
  return declared === undefined ? undefined : Number(declared)
}

/** @param advice A sentence on how to raise the limit. */
export function tooLarge(limit: number, advice = ''): Refusal {
  const message = `The body is larger than the limit of ${megabytes(limit)}${advice && `. ${advice}`}`
  return new Refusal(413, message, { ownBody: true })
}

export const brokeOff = (cause: unknown): Refusal =>
  new Refusal(400, 'The body broke off before its end', { ownBody: true, cause })

/** The stream is not cancelled when reading stops, since that would close the connection. */
async function* chunksOfStream(stream: ReadableStream<Uint8Array> | null): Chunks {
  const reader = stream?.getReader()
  while (reader) {
    const { done, value } = await reader.read()
    if (done) return
    yield value
  }
}

function decompressOnWeb(chunks: Chunks, compression: string): Chunks | undefined {
  if (!WEB_COMPRESSIONS.includes(compression)) return undefined
  const iterator = chunks[Symbol.asyncIterator]()
  const source = new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
  })
  return chunksOfStream(source.pipeThrough(new DecompressionStream(compression as 'gzip')))
}

/** A request's body as it arrives, without its compression. Fails with a `Refusal`. */
export async function* bodyChunks(context: Context): Chunks {
  const { incoming, loadBodyTools } = bindingsOf(context)
  const tools = await loadBodyTools?.()
  const decompress = tools?.decompress ?? decompressOnWeb
  const compressions = compressionsOf(context)
  let chunks = tools?.unreadChunks(incoming) ?? chunksOfStream(context.req.raw.body)
  for (const compression of [...compressions].reverse()) {
    const plain = decompress(chunks, compression)
    if (!plain) {
      const message = `The Content-Encoding ${compression} cannot be read; send gzip or plain bytes`
      throw new Refusal(415, message, { headers: { 'accept-encoding': 'gzip, deflate' } })
    }
    chunks = plain
  }
  try {
    yield* chunks
  } catch (cause) {
    if (!compressions.length) throw brokeOff(cause)
    const message = `The body is not valid ${compressions.join(', ')}, as its Content-Encoding says`
    throw new Refusal(400, message, { ownBody: true, cause })
  }
}

/** Not through a `Blob`, since that of jsdom cannot be read. */
export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let offset = 0
  for (const chunk of chunks) {
    joined.set(chunk, offset)
    offset += chunk.length
  }
  return joined
}
