import type { Operation } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import { isJsonType } from '../../media-type.js'
import { jsonOrText } from '../../protocols/index.js'
import type { InputsOf, ResultOf } from '../mocks/types.js'
import type { AnswerSource, Journal, JournalEntry } from './journal.js'

/** A call that the server has answered. */
export interface RecordedCall<Definition = unknown> {
  /** The operation's name. Missing for a request that fitted none. */
  name?: string
  method: string
  /** The path and query. */
  url: string
  headers: Readonly<Record<string, string | string[] | undefined>>
  /** Parsed; a part that was refused is as the client sent it. */
  inputs: InputsOf<Definition>
  status: number
  /**
   * The answer's body, where it is JSON or text and among the latest 2 MB of them. Its type is that
   * of a success.
   */
  result: ResultOf<Definition>
  source: AnswerSource
  /** Why the call was refused. Empty where it was not. */
  issues: Issue[]
  /** Unix milliseconds. */
  time: number
}

export interface WaitOptions<Definition = unknown> {
  /** Milliseconds. Default: 5000. */
  timeout?: number
  /** Waits for a call that passes this test. */
  where?(call: RecordedCall<Definition>): boolean
}

export const DEFAULT_TIMEOUT_MS = 5000

export const isCallOf = ({ kind, key }: JournalEntry, wanted?: string): boolean =>
  (kind === 'request' || kind === 'call') && (!wanted || key === wanted)

export function toRecordedCall<Definition>(entry: JournalEntry): RecordedCall<Definition> {
  const { name, method, url, headers = {}, inputs = {}, status, source, issues = [], time } = entry
  const result = resultOf(entry)
  const call = { name, method, url, headers, inputs, status, result, source, issues, time }
  return call as RecordedCall<Definition>
}

function resultOf({ text, responseHeaders }: JournalEntry): unknown {
  // An RPC result and a message have no content type, and are JSON.
  const contentType = responseHeaders?.['content-type'] ?? 'application/json'
  return text !== undefined && isJsonType(contentType) ? jsonOrText(text) : text
}

export function recordedCalls<Definition>(
  journal: Journal,
  key: string | undefined,
): RecordedCall<Definition>[] {
  const entries = journal.entries().filter((entry) => isCallOf(entry, key))
  return entries.map(toRecordedCall<Definition>)
}

/** The entries that a wait has had already. */
const awaited = new WeakSet<JournalEntry>()

export function waitForCall<Definition>(
  journal: Journal,
  onClose: (listener: () => void) => () => void,
  { key, name }: Operation,
  { timeout = DEFAULT_TIMEOUT_MS, where }: WaitOptions<Definition> = {},
): Promise<RecordedCall<Definition>> {
  return new Promise((resolve, reject) => {
    const stop = (): void => {
      clearTimeout(timer)
      stopListening()
      stopWaitingForClose()
    }
    const fail = (error: unknown): void => {
      stop()
      reject(error)
    }
    const take = (entry: JournalEntry): boolean => {
      if (!isCallOf(entry, key) || awaited.has(entry)) return false
      const call = toRecordedCall<Definition>(entry)
      try {
        if (where && !where(call)) return false
        awaited.add(entry)
        stop()
        resolve(call)
      } catch (error) {
        fail(error)
      }
      return true
    }
    const onClosed = (): void =>
      fail(new Error(`The server closed before ${name} (${key}) was called`))
    const timer = setTimeout(
      () => fail(new Error(`${name} (${key}) was not called within ${timeout} ms`)),
      timeout,
    )
    const stopListening = journal.listen(take)
    const stopWaitingForClose = onClose(onClosed)
    journal.entries().some(take)
  })
}
