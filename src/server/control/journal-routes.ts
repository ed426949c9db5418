import { encodeJson } from '../../protocols/json.js'
import type { JournalEntry } from '../journal/journal.js'
import { maskEntry } from '../journal/mask-entry.js'
import { sleep } from '../pipeline/sleep.js'
import {
  type ControlCall,
  type Handlers,
  namedScope,
  operationNamed,
  wholeNumber,
} from './handler.js'

/** A busy server's entries go out in batches, at most this often. */
const BATCH_MS = 20

type Reader = (after: number) => JournalEntry[]

/** Reads the entries that a request asks for: those of its scope and of `?route=`. */
async function readerFor(call: ControlCall): Promise<Reader> {
  const { runtime, context } = call
  const route = context.req.query('route')
  const key = route && (await operationNamed(runtime, route)).key
  const scope = namedScope(call)?.name
  return (after) =>
    runtime.journal
      .entries()
      .filter(
        (entry) =>
          entry.id > after && (!key || entry.key === key) && (!scope || entry.scope === scope),
      )
}

export const journalHandlers: Handlers<'GET /journal' | 'DELETE /journal'> = {
  async 'GET /journal'(call) {
    const { req } = call.context
    const entries = (await readerFor(call))(wholeNumber('after', req.query('after')) ?? 0)
    const limit = wholeNumber('limit', req.query('limit')) ?? entries.length
    return entries
      .slice(Math.max(0, entries.length - limit))
      .map((entry) => maskEntry(call.runtime.catalog, entry))
  },
  'DELETE /journal': (call) => void call.runtime.journal.clear(namedScope(call)?.name),
}

/** The journal so far and as it grows, as server-sent events. It is read on demand, so a slow client costs no memory. */
export async function journalStream(call: ControlCall): Promise<Response> {
  const { runtime, context } = call
  const read = await readerFor(call)
  let after =
    wholeNumber('after', context.req.header('last-event-id') ?? context.req.query('after')) ?? 0
  const ended = new AbortController()
  let wake = (): void => {}
  const stopListening = runtime.journal.listen(() => wake())
  const end = (): void => {
    ended.abort()
    stopListening()
    runtime.onClose.delete(end)
    wake()
  }
  runtime.onClose.add(end)
  // Nobody reads, or cancels, the body of a request that was given up or is a HEAD.
  context.req.raw.signal.addEventListener('abort', end)
  if (context.req.raw.signal.aborted || context.req.method === 'HEAD') end()

  async function* batches(): AsyncGenerator<string> {
    yield ': open\n\n'
    while (!ended.signal.aborted) {
      const entries = read(after)
      after = entries.at(-1)?.id ?? after
      const events = entries.map(
        (entry) => `id: ${entry.id}\ndata: ${encodeJson(maskEntry(runtime.catalog, entry))}\n\n`,
      )
      if (events.length) yield events.join('')
      else {
        await new Promise<void>((resolve) => {
          wake = resolve
        })
        await sleep(BATCH_MS, ended.signal)
      }
    }
  }
  const source = batches()
  const encoder = new TextEncoder()
  let isCancelled = false
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await source.next()
      if (isCancelled) return
      if (done) controller.close()
      else controller.enqueue(encoder.encode(value))
    },
    cancel() {
      isCancelled = true
      end()
    },
  })
  return new Response(body, {
    headers: { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' },
  })
}
