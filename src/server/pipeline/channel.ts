import type { Operation } from '../../contract/index.js'
import { transportOf } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import { valueAtAddress } from '../../own-urls.js'
import type { AnswerSource, Journal, JournalEntry } from '../journal/journal.js'
import { targetOf } from '../request/context.js'
import { LIMITS } from '../validation/limits.js'
import type { Call } from './call.js'
import { sleep } from './sleep.js'

/** One message of a stream. */
export interface Message {
  /** Absent where messages have no names. */
  event?: string
  data?: unknown
  id?: string
  retry?: number
  /** Sent as it is, in place of `data`. */
  raw?: string | Uint8Array
}

/** How one transport carries messages. */
export interface MessageWriter {
  /** Queues a message, and gives its text for the journal. */
  write(message: Message): string | undefined
  /** The bytes that the client has not yet taken. */
  unread(): number
  /** Only a WebSocket has a code and a reason. */
  close(code?: number, reason?: string): void
  /** Ends without a proper close, as a failing network would. */
  cut(): void
}

type ReceivedMessage = Message & { schema?: unknown }

/** Ends a mock that goes on sending to a client that left long ago. */
class StreamEnded extends Error {}

const BUFFER_BYTES = 64 * 1024
const BUFFER_POLL_MS = 10
const SENDS_BETWEEN_YIELDS = 256
const HELD_WITHOUT_WAITING = 1000
const CALLS_AFTER_CLOSE = 100

/** What the journal shows as the method of an operation's messages. */
export const messageMethodOf = (operation: Operation): string =>
  transportOf(operation)?.toUpperCase() ?? 'RPC'

/**
 * One open stream or subscription. It takes messages from the moment of the call, and holds them
 * until it has a writer.
 */
export class Channel {
  readonly url: string
  readonly signal: AbortSignal
  readonly closed: Promise<void>
  /** Whether fakes are being sent, and not only what a mock sends. */
  isFaked = false
  private readonly ending = new AbortController()
  private held: [Message, AnswerSource][] = []
  private readonly listeners: ((message: ReceivedMessage) => unknown)[] = []
  /** What the client sent before anything listened. */
  private readonly unheard: ReceivedMessage[] = []
  private unheardBytes = 0
  private closeArguments: [code?: number, reason?: string] | undefined
  private writer: MessageWriter | undefined
  private written = 0
  private sends = 0
  private lateCalls = 0
  private readonly attached: Promise<void>
  private onAttached!: () => void

  constructor(
    readonly call: Call,
    /** The server's open channels. This one is among them until it closes. */
    private readonly openChannels: Set<Channel>,
    private readonly journal: Journal,
  ) {
    this.url = targetOf(call.connection.context)
    this.signal = this.ending.signal
    this.closed = new Promise((resolve) => this.signal.addEventListener('abort', () => resolve()))
    this.attached = new Promise((resolve) => {
      this.onAttached = resolve
    })
    openChannels.add(this)
  }

  /** The open channels on the same URL and in the same scope, this one included. */
  peers(): Channel[] {
    const { operation, scope } = this.call
    return [...this.openChannels].filter(
      ({ call, url }) =>
        call.operation.key === operation.key && call.scope === scope && url === this.url,
    )
  }

  attach(writer: MessageWriter): void {
    this.writer = writer
    if (this.call.forced?.cutAfter === 0) this.cut()
    for (const [message, source] of this.held.splice(0)) this.write(message, source)
    if (this.signal.aborted) this.close()
    this.onAttached()
  }

  /** Sends without waiting. A client that leaves too much unread is cut off. */
  push(message: Message, source: AnswerSource): void {
    if (this.signal.aborted) return
    if (this.writer) this.write(message, source)
    else this.held.push([message, source])
  }

  /** Sends, and resolves once the client has room for more. */
  async send(message: Message, source: AnswerSource): Promise<void> {
    this.stopEndlessLoop()
    this.push(message, source)
    // A subscription gets its writer only after its mock has returned, so the first messages cannot
    // wait for that.
    const mayHold = this.call.operation.service ? HELD_WITHOUT_WAITING : 0
    if (this.held.length > mayHold) await Promise.race([this.attached, this.closed])
    // A mock that sends in a tight loop must not starve the other clients.
    this.sends++
    if (this.sends % SENDS_BETWEEN_YIELDS === 0) await sleep(0, this.signal)
    while (!this.signal.aborted && (this.writer?.unread() ?? 0) > BUFFER_BYTES) {
      await sleep(BUFFER_POLL_MS, this.signal)
    }
  }

  async sleep(ms: number): Promise<void> {
    this.stopEndlessLoop()
    await sleep(ms, this.signal)
  }

  /** Hears what a WebSocket's client sends, once it is validated. */
  listen(listener: (message: ReceivedMessage) => unknown): void {
    this.listeners.push(listener)
    // Later, so that the listeners that are added beside this one hear the early messages too.
    queueMicrotask(() => {
      for (const message of this.unheard.splice(0)) this.hear(message, 0)
    })
  }

  /**
   * Hands a message to the listeners. The first few wait for a mock that listens only after an
   * `await`.
   */
  hear(message: ReceivedMessage, bytes: number): void {
    for (const listener of this.listeners) {
      const run = async (): Promise<unknown> => listener(message)
      run().catch((error) => this.report(error))
    }
    if (this.listeners.length) return
    this.unheardBytes += bytes + 1
    if (this.unheardBytes <= BUFFER_BYTES) this.unheard.push(message)
  }

  close(code?: number, reason?: string): void {
    const { writer } = this
    this.writer = undefined
    this.closeArguments ??= [code, reason]
    writer?.close(...this.closeArguments)
    this.openChannels.delete(this)
    this.ending.abort()
  }

  /** Reports what a mock threw, since the status is long sent. */
  report(error: unknown): void {
    if (!(error instanceof StreamEnded)) {
      this.call.warn(`The mock of ${this.call.operation.name} failed: ${messageOf(error)}`)
    }
  }

  /** Puts a message in the journal. */
  note(details: Pick<JournalEntry, 'kind' | 'source' | 'text'> & Partial<JournalEntry>): void {
    const { scope, operation } = this.call
    const { name, key } = operation
    const method = messageMethodOf(operation)
    this.journal.add({
      scope: scope.name,
      method,
      url: this.url,
      name,
      key,
      status: 200,
      durationMs: 0,
      ...details,
    })
  }

  private write(message: Message, source: AnswerSource): void {
    const { writer } = this
    if (!writer) return
    if (writer.unread() > LIMITS.unreadBytes) {
      this.cut()
      return
    }
    const text = writer.write(valueAtAddress(this.call.address(), message))
    this.note({ kind: 'sent', source, text })
    this.written++
    if (this.written === this.call.forced?.cutAfter) this.cut()
  }

  private cut(): void {
    this.writer?.cut()
    this.writer = undefined
    this.close()
  }

  /**
   * After the end, sending and sleeping take no time, so an endless loop of them would freeze the
   * process.
   */
  private stopEndlessLoop(): void {
    if (!this.signal.aborted) return
    this.lateCalls++
    if (this.lateCalls > CALLS_AFTER_CLOSE) throw new StreamEnded('The stream has ended')
  }
}
