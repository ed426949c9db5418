import { messageOf } from '../../errors.js'
import type { Journal, NewJournalEntry } from '../journal/journal.js'
import type { Destination } from '../request/webhook-destination.js'
import { LIMITS } from '../validation/limits.js'

/** A webhook that is ready to go. */
export interface Letter
  extends Pick<NewJournalEntry, 'scope' | 'name' | 'method' | 'source' | 'inputs'> {
  headers: Record<string, string>
  query: Record<string, string>
  body: string | Blob | Uint8Array | undefined
}

/** How one webhook has fared. */
export interface Delivery {
  url: string
  /** The receiver's, or 0 where it gave none. */
  status: number
  reason?: string | undefined
}

function reasonOf(error: unknown): string {
  const { cause } = error as { cause?: { code?: string; message?: string } }
  return `The receiver could not be reached (${cause?.code ?? cause?.message ?? messageOf(error)})`
}

/** Sends webhooks apart from any answer. Each receiver gets its own one at a time, in order. */
export class Outbox {
  /** The last delivery that waits for each URL. */
  private readonly queues = new Map<string, Promise<Delivery>>()
  private readonly underway = new Set<AbortController>()
  private waiting = 0
  private isClosed = false

  constructor(private readonly journal: Pick<Journal, 'add'>) {}

  /** Never rejects. */
  async send(letter: Letter, destination: Destination): Promise<Delivery> {
    const { url, refusal } = destination
    const isFull = this.waiting >= LIMITS.waitingWebhooks
    const reason =
      refusal ?? (isFull ? `Not sent, as ${this.waiting} others are waiting` : undefined)
    if (reason) return this.record(letter, destination, { url, status: 0, reason }, 0)

    // The timer lets the answer to the write leave first.
    const turn = this.queues.get(url) ?? new Promise((resolve) => setTimeout(resolve))
    const delivering = turn.then(async () => {
      const began = performance.now()
      const delivery = await this.deliver(letter, url)
      return this.record(letter, destination, delivery, performance.now() - began)
    })
    this.queues.set(url, delivering)
    this.waiting++
    const delivery = await delivering
    this.waiting--
    if (this.queues.get(url) === delivering) this.queues.delete(url)
    return delivery
  }

  close(): void {
    this.isClosed = true
    for (const request of this.underway) request.abort()
  }

  private async deliver({ method, headers, query, body }: Letter, url: string): Promise<Delivery> {
    if (this.isClosed) return { url, status: 0, reason: 'The server has closed' }
    const target = new URL(url)
    for (const [name, value] of Object.entries(query)) {
      if (!target.searchParams.has(name)) target.searchParams.append(name, value)
    }
    const request = new AbortController()
    const timer = setTimeout(() => request.abort(), LIMITS.webhookTimeoutMs)
    this.underway.add(request)
    try {
      // A redirect is not followed, since it could lead off loopback.
      const init = { method, headers, body: body as BodyInit, redirect: 'manual' } as const
      const { status, ok, body: answer } = await fetch(target, { ...init, signal: request.signal })
      answer?.cancel().catch(() => undefined)
      return { url, status, reason: ok ? undefined : `The receiver answered ${status}` }
    } catch (error) {
      const tooLate = `The receiver gave no answer within ${LIMITS.webhookTimeoutMs / 1000} seconds`
      return { url, status: 0, reason: request.signal.aborted ? tooLate : reasonOf(error) }
    } finally {
      clearTimeout(timer)
      this.underway.delete(request)
    }
  }

  private record(
    { scope, name, method, source, inputs, headers }: Letter,
    { refusal, note }: Destination,
    delivery: Delivery,
    durationMs: number,
  ): Delivery {
    if (this.isClosed) return delivery
    this.journal.add({
      kind: 'webhook',
      scope,
      name,
      method,
      inputs,
      headers,
      durationMs,
      ...delivery,
      source: refusal ? 'refused' : source,
      notes: note ? [note] : undefined,
    })
    return delivery
  }
}
