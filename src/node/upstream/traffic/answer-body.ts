import type { IncomingMessage } from 'node:http'
import { LIMITS } from '../../../server/index.js'

/** Hears a body go by. */
export interface BodyObserver {
  chunk(bytes: Buffer): void
  end(): void
}

/**
 * Reads the body of a real answer. One that ends within `waitMs` and the size limit comes whole, so
 * that it can be judged before it is sent. Any other flows on as a stream, no faster than the
 * client reads.
 */
export async function readAnswerBody(
  incoming: IncomingMessage,
  waitMs: number,
  observers: BodyObserver[],
  onBreak: (error: unknown) => Promise<never>,
): Promise<Buffer | ReadableStream<Uint8Array>> {
  const source: AsyncIterator<Buffer> = incoming[Symbol.asyncIterator]()
  const read = async (): Promise<Buffer | undefined> => {
    const { value, done } = await source.next()
    for (const observer of observers) {
      if (done) observer.end()
      else observer.chunk(value)
    }
    return value
  }
  const chunks: Buffer[] = []
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<'late'>((resolve) => {
    timer = setTimeout(resolve, waitMs, 'late')
  })
  let pending: Promise<Buffer | undefined> | undefined = read()
  try {
    for (let size = 0; size <= LIMITS.textBodyBytes; pending = read()) {
      const chunk = await Promise.race([pending, late])
      if (chunk === 'late') break
      if (!chunk) return Buffer.concat(chunks)
      chunks.push(chunk)
      size += chunk.length
    }
  } finally {
    clearTimeout(timer)
  }
  // Its failure reaches the stream, if anyone reads that.
  pending.catch(() => {})
  return new ReadableStream({
    start(controller) {
      if (chunks.length) controller.enqueue(Buffer.concat(chunks.splice(0)))
    },
    async pull(controller) {
      const chunk = await (pending ?? read()).catch(onBreak)
      pending = undefined
      if (chunk) controller.enqueue(chunk)
      else controller.close()
    },
    cancel: () => void incoming.destroy(),
  })
}
