import type { Context } from 'hono'
import { lazy } from '../../caching.js'
import { LIMITS } from '../validation/limits.js'
import { Refusal } from '../validation/refusal.js'
import {
  bodyChunks,
  brokeOff,
  compressionsOf,
  declaredLength,
  joinChunks,
  tooLarge,
} from './body-chunks.js'

export const wasBodyRead = ({ req }: Context): boolean => Object.keys(req.bodyCache).length > 0

async function readCounting(context: Context, limit: number): Promise<ArrayBuffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of bodyChunks(context)) {
    size += chunk.length
    if (size > limit) throw tooLarge(limit)
    chunks.push(chunk)
  }
  return joinChunks(chunks).buffer
}

/**
 * Reads a request's body without its compression, up to a limit. It stays readable through Hono's
 * `req` afterwards.
 */
export async function readBody(
  context: Context,
  limit: number = LIMITS.bodyBytes,
): Promise<ArrayBuffer> {
  const { req } = context
  const declared = declaredLength(context)
  if (declared !== undefined && declared > limit) throw tooLarge(limit)
  const isSizeUnknown =
    declared === undefined || (declared > 0 && compressionsOf(context).length > 0)
  if (isSizeUnknown && !wasBodyRead(context)) {
    // Hono keeps promises in this cache, whatever its type says.
    req.bodyCache.arrayBuffer = readCounting(context, limit) as unknown as ArrayBuffer
  }
  try {
    return await req.arrayBuffer()
  } catch (error) {
    throw error instanceof Refusal ? error : brokeOff(error)
  }
}

/** Made on first use, since Jest's jsdom has no `TextDecoder` and must be able to import this. */
const utf8 = lazy(() => new TextDecoder())

export function decodeBodyText(bytes: ArrayBuffer | Uint8Array, contentType = ''): string {
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1]
  try {
    return (charset ? new TextDecoder(charset) : utf8()).decode(bytes)
  } catch {
    throw new Refusal(415, `The charset "${charset}" is unknown; send UTF-8`)
  }
}

export const readBodyText = async (context: Context): Promise<string> =>
  decodeBodyText(await readBody(context, LIMITS.textBodyBytes))
