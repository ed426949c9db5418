import { encodeJson } from '../../protocols/index.js'
import type { Journal, JournalEntry } from '../journal/journal.js'
import { sleep } from '../pipeline/sleep.js'
import type { OnClose } from '../state/shutdown.js'

/** A busy server's entries go out in batches, at most this often. */
const BATCH_MS = 20

interface JournalFeed {
  journal: Pick<Journal, 'listen'>
  onClose: OnClose
  /** The entries to send, of those after an id. */
  readAfter(id: number): JournalEntry[]
}

const toEvent = (entry: JournalEntry): string => `id: ${entry.id}\ndata: ${encodeJson(entry)}\n\n`

/** Makes each text when the client is ready for it, so a slow client costs no memory. */
function pulledBody(
  texts: AsyncIterator<string>,
  onCancel: () => void,
): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder()
  let isCancelled = false
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await texts.next()
      if (isCancelled) return
      if (done) controller.close()
      else controller.enqueue(encoder.encode(value))
    },
    cancel() {
      isCancelled = true
      onCancel()
    },
  })
}

/** The journal so far and as it grows, as server-sent events. */
export function journalStream(request: Request, feed: JournalFeed, startAfter: number): Response {
  const ended = new AbortController()
  let wake = (): void => {}
  const stopListening = feed.journal.listen(() => wake())
  const stopWaitingForClose = feed.onClose(end)
  function end(): void {
    ended.abort()
    stopListening()
    stopWaitingForClose()
    wake()
  }
  // Nobody reads, or cancels, the body of a request that was given up or is a HEAD.
  request.signal.addEventListener('abort', end)
  if (request.signal.aborted || request.method === 'HEAD') end()

  async function* batches(): AsyncGenerator<string> {
    yield ': open\n\n'
    let after = startAfter
    while (!ended.signal.aborted) {
      const entries = feed.readAfter(after)
      after = entries.at(-1)?.id ?? after
      if (entries.length) {
        yield entries.map(toEvent).join('')
        continue
      }
      await new Promise<void>((resolve) => {
        wake = resolve
      })
      await sleep(BATCH_MS, ended.signal)
    }
  }
  const headers = { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' }
  return new Response(pulledBody(batches(), end), { headers })
}
