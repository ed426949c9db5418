import type { Context } from 'hono'
import { compareStream, mergeIssues } from '../../../check/index.js'
import type { NdjsonConfig, Operation, SseConfig } from '../../../contract/index.js'
import type { Issue } from '../../../errors.js'
import type { Answer, JournalEntry, ServerHost } from '../../../server/index.js'
import { explanationHeaders, LIMITS, messageMethodOf, targetOf } from '../../../server/index.js'
import type { BodyObserver } from './answer-body.js'
import { decompressor } from './encodings.js'

const MOST_DESCRIBED = 5

function driftOf(issues: Issue[]): Pick<Answer, 'issues' | 'reason'> {
  if (!issues.length) return {}
  const merged = mergeIssues(issues)
  const texts = merged
    .slice(0, MOST_DESCRIBED)
    .map(({ text, count }) => (count > 1 ? `${text} (${count} times)` : text))
  if (merged.length > texts.length) texts.push(`and ${merged.length - texts.length} more`)
  return { issues, reason: `Drift: ${texts.join('; ')}` }
}

/** A real answer that also says, to the journal and in a header, how it breaks the contract. */
export function withDrift(answer: Answer, issues: Issue[]): Answer {
  const drifting = { ...answer, ...driftOf(issues) }
  for (const [name, value] of Object.entries(explanationHeaders(drifting))) {
    answer.response?.headers.set(name, value)
  }
  return drifting
}

export interface PassingMessage extends Pick<JournalEntry, 'text' | 'issues'> {
  kind: 'sent' | 'received'
  operation: Operation | undefined
}

/** Puts a message of a real stream or socket in the journal. */
export function noteMessage(
  server: Pick<ServerHost, 'addToJournal' | 'scopeOf'>,
  context: Context,
  { kind, operation, text, issues = [] }: PassingMessage,
): void {
  server.addToJournal({
    kind,
    scope: server.scopeOf(context).name,
    method: operation ? messageMethodOf(operation) : 'WEBSOCKET',
    url: targetOf(context),
    name: operation?.name,
    key: operation?.key,
    status: 200,
    durationMs: 0,
    source: 'proxy',
    text,
    ...driftOf(issues),
  })
}

/**
 * Judges a stream's messages on the side. It gives up on a message over the limit, and never holds
 * the stream up.
 */
export function messageObserver(
  stream: SseConfig | NdjsonConfig,
  headers: Headers,
  note: (message: Pick<PassingMessage, 'text' | 'issues'>) => void,
): BodyObserver {
  const plain = decompressor(headers)
  let unjudged = 0
  const judge = async (): Promise<void> => {
    for await (const message of compareStream(stream, plain)) {
      unjudged = 0
      note(message)
    }
  }
  judge().catch(() => plain.destroy())
  return {
    chunk(bytes) {
      unjudged += bytes.length
      if (unjudged > LIMITS.textBodyBytes) plain.destroy()
      if (!plain.destroyed) plain.write(bytes)
    },
    end: () => void plain.end(),
  }
}
