import type { IncomingMessage } from 'node:http'
import { messageOf } from '../../../errors.js'
import type { ServerHost } from '../../../server/index.js'
import { LIMITS, Masker } from '../../../server/index.js'
import { SourceError } from '../../../source-error.js'
import type { Forwarded } from '../traffic/address.js'
import type { BodyObserver } from '../traffic/answer-body.js'
import { entryOf, type Traffic } from './entry.js'
import { HarFile } from './har-file.js'

function open(path: string, warn: ServerHost['warn']): HarFile {
  try {
    return new HarFile(path, ({ place, message }) => warn(`${place}: ${message}`))
  } catch (cause) {
    if (cause instanceof SourceError) throw cause
    throw new SourceError(
      path,
      `cannot be written (${messageOf(cause)}); record to another place`,
      { cause },
    )
  }
}

/**
 * Adds the proxy's traffic to a HAR file. An answer is in the file before the client has its last
 * byte.
 */
export class Recorder {
  private readonly file: HarFile
  /** What saves each stream that is still open. */
  private readonly openStreams = new Set<() => void>()

  constructor(
    private readonly server: Pick<ServerHost, 'api' | 'warn' | 'onClose'>,
    private readonly path: string,
  ) {
    this.file = open(path, server.warn)
    const stopWaitingForClose = server.onClose(() => {
      stopWaitingForClose()
      for (const save of this.openStreams) save()
      this.file.close()
    })
  }

  observe(request: Forwarded, incoming: IncomingMessage, began: number): BodyObserver {
    const answered = Date.now()
    const length = Number(incoming.headers['content-length'])
    let chunks: Buffer[] | undefined = []
    let size = 0
    let isSaved = false
    const save = (): void => {
      this.openStreams.delete(save)
      if (!isSaved) {
        this.add({ request, incoming, body: chunks && Buffer.concat(chunks), began, answered })
      }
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
      this.file.add(entryOf(traffic, new Masker(this.server.api().catalog)))
    } catch (error) {
      this.server.warn(`${this.path}: an answer was not recorded: ${messageOf(error)}`)
    }
  }
}
