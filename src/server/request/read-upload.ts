import type { Context } from 'hono'
import { filesOnDisk } from '../../memory.js'
import { LIMITS } from '../validation/limits.js'
import { bodyChunks, declaredLength, joinChunks, tooLarge } from './body-chunks.js'
import { bindingsOf, type Spool } from './context.js'
import { wasBodyRead } from './read-body.js'

/** A body that may hold files. It is in memory, or on disk where it is large. */
export interface Upload {
  size: number
  read(start: number, end: number): Promise<Uint8Array>
  file(start: number, end: number, name: string, type: string): File
}

const ADVICE = 'Raise it with --max-upload.'

function inMemory(bytes: Uint8Array<ArrayBuffer>): Upload {
  return {
    size: bytes.length,
    read: async (start, end) => bytes.subarray(start, end),
    file: (start, end, name, type) => new File([bytes.subarray(start, end)], name, { type }),
  }
}

function onDisk(blob: Blob): Upload {
  return {
    size: blob.size,
    read: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()),
    file(start, end, name, type) {
      const file = new File([blob.slice(start, end)], name, { type })
      filesOnDisk.add(file)
      return file
    },
  }
}

/**
 * Reads a body that may hold files. It stays readable through Hono's `req` afterwards.
 *
 * @param onChunk Sees all of its bytes, in order.
 */
export async function readUpload(
  context: Context,
  limit: number,
  onChunk?: (chunk: Uint8Array) => void,
): Promise<Upload> {
  const { req } = context
  const declared = declaredLength(context) ?? 0
  if (declared > limit) throw tooLarge(limit, ADVICE)
  const { loadBodyTools, outgoing } = bindingsOf(context)
  const chunks = wasBodyRead(context)
    ? [new Uint8Array(await req.arrayBuffer())]
    : bodyChunks(context)
  const held: Uint8Array[] = []
  let spool: Spool | undefined
  let size = 0
  for await (const chunk of chunks) {
    size += chunk.length
    if (size > limit) throw tooLarge(limit, ADVICE)
    onChunk?.(chunk)
    held.push(chunk)
    if (Math.max(size, declared) <= LIMITS.bodyBytes || !loadBodyTools) continue
    spool ??= await (await loadBodyTools()).openSpool(outgoing)
    await spool.write(held.splice(0))
  }
  // Hono keeps promises in its cache, whatever the type says.
  if (spool) {
    const blob = await spool.finish()
    req.bodyCache.blob = Promise.resolve(blob) as unknown as Blob
    return onDisk(blob)
  }
  const bytes = joinChunks(held)
  req.bodyCache.arrayBuffer = Promise.resolve(bytes.buffer) as unknown as ArrayBuffer
  return inMemory(bytes)
}
