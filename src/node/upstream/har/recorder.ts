import type { IncomingMessage } from 'node:http'
import { messageOf } from '../../../errors.js'
import { Masker } from '../../../server/journal/masker.js'
import type { Runtime } from '../../../server/runtime/runtime.js'
import { LIMITS } from '../../../server/validation/limits.js'
import { SourceError } from '../../../source-error.js'
import type { Forwarded } from '../proxy/forwarder.js'
import type { Tap } from '../traffic/answer-body.js'
import { entryOf, type Traffic } from './entry.js'
import { HarFile } from './har-file.js'

function open(path: string): HarFile {
  try {
    return new HarFile(path)
  } catch (cause) {
    if (cause instanceof SourceError) throw cause
    throw new SourceError(
      path,
      `cannot be written (${messageOf(cause)}); record to another place`,
      { cause },
    )
  }
}

/** Adds the proxy's traffic to a HAR file. An answer is in the file before the client has its last byte. */
export class Recorder {
  private readonly file: HarFile
  /** What saves each stream that is still open. */
  private readonly openStreams = new Set<() => void>()

  constructor(
    private readonly runtime: Runtime,
    private readonly path: string,
  ) {
    this.file = open(path)
    runtime.onClose.add(() => {
      for (const save of this.openStreams) save()
      this.file.close()
    })
  }

  tap(request: Forwarded, incoming: IncomingMessage, began: number): Tap {
    const answered = Date.now()
    const length = Number(incoming.headers['content-length'])
    let chunks: Buffer[] | undefined = []
    let size = 0
    let isSaved = false
    const save = (): void => {
      this.openStreams.delete(save)
      if (!isSaved)
        this.add({ request, incoming, body: chunks && Buffer.concat(chunks), began, answered })
      isSaved = true
    }
    // A stream is worth keeping up to where it was left. Half of anything else is not.
    if (/event-stream|ndjson|jsonl/.test(incoming.headers['content-type'] ?? '')) {
      this.openStreams.add(save)
      incoming.on('close', () => incoming.readableEnded || save())
    }
    return {
      chunk(bytes) {
        size += bytes.length
        if (size > LIMITS.textBodyBytes) chunks = undefined
        chunks?.push(bytes)
        if (size === length) save()
      },
      end: save,
    }
  }

  private add(traffic: Traffic): void {
    try {
      this.file.add(entryOf(traffic, new Masker(this.runtime.catalog)))
    } catch (error) {
      this.runtime.warn(`${this.path}: an answer was not recorded: ${messageOf(error)}`)
    }
  }
}
