import { messageOf } from '../../errors.js'
import type { JournalEntry } from '../journal/journal.js'
import { targetOf } from '../request/context.js'
import type { Runtime } from '../runtime/runtime.js'
import type { Message } from '../streams/messages.js'
import { LIMITS } from '../validation/limits.js'
import type { AnswerSource, Call } from './call.js'
import { sleep } from './sleep.js'

/** How one transport carries messages. */
export interface Wire {
  /** Queues a message, and gives its text for the journal. */
  write(message: Message): string | undefined
  /** The bytes that the client has not yet taken. */
  unread(): number
  /** Only a WebSocket has a code and a reason. */
  close(code?: number, reason?: string): void
  /** Ends without a proper close, as a failing network would. */
  cut(): void
}

type Heard = Message & { schema?: unknown }

/** Ends a mock that goes on sending to a client that left long ago. */
class StreamEnded extends Error {}

const ROOMY_BYTES = 64 * 1024
const ROOM_POLL_MS = 10
const SENDS_BETWEEN_YIELDS = 256
const HELD_WITHOUT_WAITING = 1000
const CALLS_AFTER_CLOSE = 100

/** One open stream or subscription. It takes messages from the moment of the call, and holds them until it has a wire. */
export class Channel {
  readonly url: string
  readonly signal: AbortSignal
  readonly closed: Promise<void>
  cutAfter: number | undefined
  /** Whether fakes are being sent, and not only what a mock sends. */
  isFaked = false
  private readonly ending = new AbortController()
  private held: [Message, AnswerSource][] = []
  private readonly listeners: ((message: Heard) => unknown)[] = []
  /** What the client sent before anything listened. */
  private readonly unheard: Heard[] = []
  private unheardBytes = 0
  private farewell: [code?: number, reason?: string] | undefined
  private wire: Wire | undefined
  private written = 0
  private sends = 0
  private lateCalls = 0
  private readonly attached: Promise<void>
  private onAttached!: () => void

  constructor(
    private readonly runtime: Runtime,
    readonly call: Call,
  ) {
    this.url = targetOf(call.connection.context)
    this.signal = this.ending.signal
    this.closed = new Promise((resolve) => this.signal.addEventListener('abort', () => resolve()))
    this.attached = new Promise((resolve) => {
      this.onAttached = resolve
    })
    runtime.channels.add(this)
  }

  attach(wire: Wire): void {
    this.wire = wire
    if (this.cutAfter === 0) this.cut()
    for (const [message, source] of this.held.splice(0)) this.write(message, source)
    if (this.signal.aborted) this.close()
    this.onAttached()
  }

  /** Sends without waiting. A client that leaves too much unread is cut off. */
  push(message: Message, source: AnswerSource): void {
    if (this.signal.aborted) return
    if (this.wire) this.write(message, source)
    else this.held.push([message, source])
  }

  /** Sends, and resolves once the client has room for more. */
  async send(message: Message, source: AnswerSource): Promise<void> {
    this.endRunaway()
    this.push(message, source)
    // A subscription gets its wire only after its mock has returned, so the first messages cannot wait for that.
    if (this.held.length > (this.call.operation.service ? HELD_WITHOUT_WAITING : 0))
      await Promise.race([this.attached, this.closed])
    // A mock that sends in a tight loop must not starve the other clients.
    if (++this.sends % SENDS_BETWEEN_YIELDS === 0) await sleep(0, this.signal)
    while (!this.signal.aborted && (this.wire?.unread() ?? 0) > ROOMY_BYTES)
      await sleep(ROOM_POLL_MS, this.signal)
  }

  async sleep(ms: number): Promise<void> {
    this.endRunaway()
    await sleep(ms, this.signal)
  }

  /** Hears what a WebSocket's client sends, once it is validated. */
  listen(listener: (message: Heard) => unknown): void {
    this.listeners.push(listener)
    // Later, so that the listeners that are added beside this one hear the early messages too.
    queueMicrotask(() => {
      for (const message of this.unheard.splice(0)) this.hear(message, 0)
    })
  }

  /** Hands a message to the listeners. The first few wait for a mock that listens only after an `await`. */
  hear(message: Heard, bytes: number): void {
    for (const listener of this.listeners)
      void (async () => listener(message))().catch((error) => this.report(error))
    if (this.listeners.length) return
    this.unheardBytes += bytes + 1
    if (this.unheardBytes <= ROOMY_BYTES) this.unheard.push(message)
  }

  close(code?: number, reason?: string): void {
    const { wire } = this
    this.wire = undefined
    this.farewell ??= [code, reason]
    wire?.close(...this.farewell)
    this.runtime.channels.delete(this)
    this.ending.abort()
  }

  /** Reports what a mock threw, since the status is long sent. */
  report(error: unknown): void {
    if (!(error instanceof StreamEnded))
      this.runtime.warn(`The mock of ${this.call.operation.name} failed: ${messageOf(error)}`)
  }

  /** Puts a message in the journal. */
  note(details: Pick<JournalEntry, 'kind' | 'source' | 'text'> & Partial<JournalEntry>): void {
    const { scope, operation } = this.call
    const { name, key, definition } = operation
    const method = definition.kind === 'stream' ? definition.transport.toUpperCase() : 'RPC'
    this.runtime.journal.add({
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
    const { wire } = this
    if (!wire) return
    if (wire.unread() > LIMITS.unreadBytes) this.cut()
    else {
      this.note({ kind: 'sent', source, text: wire.write(message) })
      if (++this.written === this.cutAfter) this.cut()
    }
  }

  private cut(): void {
    this.wire?.cut()
    this.wire = undefined
    this.close()
  }

  /** After the end, sending and sleeping take no time, so an endless loop of them would freeze the process. */
  private endRunaway(): void {
    if (this.signal.aborted && ++this.lateCalls > CALLS_AFTER_CLOSE)
      throw new StreamEnded('The stream has ended')
  }
}
