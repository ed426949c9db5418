import type { Inputs } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import { weightOf } from '../../memory.js'
import { LIMITS } from '../validation/limits.js'

/** Who or what gave an answer. */
export type AnswerSource =
  'forced' | 'mock' | 'recording' | 'proxy' | 'world' | 'example' | 'fake' | 'fault' | 'refused'

/** A request, an RPC call, a message of a stream or the delivery of a webhook, as it happened. */
export interface JournalEntry {
  id: number
  /** Unix milliseconds. */
  time: number
  kind: 'request' | 'call' | 'received' | 'sent' | 'webhook'
  /** Empty for the shared scope. */
  scope: string
  method: string
  url: string
  /** The operation's name and key, where one was found. */
  name?: string
  key?: string
  /**
   * HTTP's, or what an RPC error would be over HTTP. 0 where the connection ended without an
   * answer.
   */
  status: number
  durationMs: number
  source: AnswerSource
  headers?: Readonly<Record<string, string | string[] | undefined>>
  inputs?: Inputs
  responseHeaders?: Readonly<Record<string, string>>
  /** The answer or message as it was sent, where it is text. Older entries lose it. */
  text?: string
  /** Why it was refused or failed, or why its answer may break the contract. */
  reason?: string
  /** What the mock left undone, such as a write that it did not keep, and how to mend that. */
  notes?: readonly string[]
  issues?: Issue[]
  /** Where a mock threw. */
  stack?: string
}

/** An entry before the journal has numbered and dated it. */
export type NewJournalEntry = Omit<JournalEntry, 'id' | 'time'>

type Listener = (entry: JournalEntry) => void

/** The latest traffic, bounded in count and in bytes. */
export class Journal {
  private readonly ring: (JournalEntry | undefined)[] = []
  private readonly weights: number[] = []
  private readonly listeners = new Set<Listener>()
  private oldest = 1
  private next = 1
  private bytes = 0
  private oldestText = 1
  private textBytes = 0

  add(happened: NewJournalEntry): void {
    const weight = weightOf(happened.inputs, LIMITS.journalBytes) + (happened.reason?.length ?? 0)
    while (this.oldest < this.next && !this.hasRoomFor(weight)) this.forgetOldest()
    const entry = happened as JournalEntry
    entry.id = this.next++
    entry.time = Date.now()
    this.ring[entry.id % LIMITS.journalEntries] = entry
    this.weights[entry.id % LIMITS.journalEntries] = weight
    this.bytes += weight
    this.textBytes += entry.text?.length ?? 0
    this.dropOldTexts(entry.id)
    for (const listener of this.listeners) listener(entry)
  }

  /** Oldest first. */
  entries(): JournalEntry[] {
    return this.ring.filter((entry) => entry !== undefined).sort((a, b) => a.id - b.id)
  }

  /** Returns what ends the listening. */
  listen(listener: Listener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Forgets the entries of one scope, or all. */
  clear(scope?: string): void {
    for (const [slot, entry] of this.ring.entries()) {
      if (scope === undefined || entry?.scope === scope) this.forget(slot)
    }
  }

  private hasRoomFor(weight: number): boolean {
    const count = this.next - this.oldest
    return count < LIMITS.journalEntries && this.bytes + weight <= LIMITS.journalBytes
  }

  /**
   * Bodies are dropped long before their entries, which spares the garbage collector under load.
   */
  private dropOldTexts(newest: number): void {
    this.oldestText = Math.max(this.oldestText, this.oldest)
    while (this.textBytes > LIMITS.journalTextBytes && this.oldestText < newest) {
      const entry = this.ring[this.oldestText++ % LIMITS.journalEntries]
      this.textBytes -= entry?.text?.length ?? 0
      if (entry) entry.text = undefined
    }
  }

  private forgetOldest(): void {
    this.forget(this.oldest++ % LIMITS.journalEntries)
  }

  private forget(slot: number): void {
    this.bytes -= this.weights[slot] ?? 0
    this.textBytes -= this.ring[slot]?.text?.length ?? 0
    this.weights[slot] = 0
    this.ring[slot] = undefined
  }
}
