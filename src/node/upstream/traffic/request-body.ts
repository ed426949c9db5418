import { Readable } from 'node:stream'
import type { Context } from 'hono'
import { cached } from '../../../caching.js'
import {
  bindingsOf,
  compressionsOf,
  declaredLength,
  LIMITS,
  wasBodyRead,
} from '../../../server/index.js'
import type { Forwarded } from './address.js'

/** A request's body, as it goes on to a back end. */
export interface SentBody {
  /** A body that is too large to hold is a stream. */
  body: Forwarded['body']
  length: number | undefined
  /** Set where the server has read it, and so taken its compression off. */
  wasDecompressed?: boolean
}

const SLICE_BYTES = 1024 * 1024

/** Replay and the proxy may both ask, and a body arrives only once. */
const bodies = new WeakMap<Context, Promise<SentBody>>()

async function* slicesOf(blob: Blob): AsyncGenerator<Buffer> {
  for (let start = 0; start < blob.size; start += SLICE_BYTES) {
    yield Buffer.from(await blob.slice(start, start + SLICE_BYTES).arrayBuffer())
  }
}

async function readThroughHono(context: Context): Promise<SentBody> {
  const wasDecompressed = wasBodyRead(context) && compressionsOf(context).length > 0
  const blob = await context.req.bodyCache.blob
  if (blob) {
    const body = Readable.from(slicesOf(blob), { objectMode: false })
    return { body, length: blob.size, wasDecompressed }
  }
  const body = Buffer.from(await context.req.arrayBuffer())
  return { body, length: body.length, wasDecompressed }
}

async function readAsItCame(incoming: Readable, length: number | undefined): Promise<SentBody> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
    chunks.push(chunk)
    size += chunk.length
    if (Math.max(size, length ?? 0) <= LIMITS.bodyBytes) continue
    const whole = async function* (): AsyncGenerator<Buffer> {
      yield* chunks.splice(0)
      yield* incoming.iterator({ destroyOnReturn: false })
    }
    return { body: Readable.from(whole(), { objectMode: false }), length }
  }
  return { body: Buffer.concat(chunks), length: size }
}

async function read(context: Context): Promise<SentBody> {
  const { req } = context
  const length = declaredLength(context)
  const isQuery = req.method === 'GET' || req.method === 'HEAD'
  const hasBody = !!length || !!req.header('transfer-encoding')
  // A `Request` drops the body of a GET, which search APIs use, so it comes from Node's request.
  const { incoming } = bindingsOf(context)
  const isUnread = incoming instanceof Readable && !incoming.readableDidRead
  if (isQuery && !(hasBody && isUnread)) return { body: undefined, length: undefined }
  if (isUnread && !wasBodyRead(context)) return readAsItCame(incoming, length)
  return readThroughHono(context)
}

export const sentBodyOf = (context: Context): Promise<SentBody> =>
  cached(bodies, context, () => read(context))
