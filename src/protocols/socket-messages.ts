import type { $ZodIssue } from 'zod/v4/core'
import type { SocketMessages } from '../contract/index.js'
import { ownValue } from '../objects.js'
import { type Fields, includedLongIntegers, type Schema } from '../schema/index.js'
import { encodeSmallJson, type Parse, parseWire } from './json.js'
import { jsonOrText } from './values.js'

export interface SocketMessage {
  /** Absent for a bare message. */
  event?: string
  data: unknown
  /** The schema that it fits. */
  schema: Schema
}

export interface SocketProblem {
  problem: string
  /** Paths start at the message's data. */
  issues: readonly $ZodIssue[]
  /** The error of the schema that came closest. */
  error?: Error
}

/**
 * A named event travels as `{ event, data }`, a bare message as JSON, and a bare string as it is.
 */
export function writeSocketMessage(
  event: string | undefined,
  data: unknown,
  messages: SocketMessages = [],
): string {
  if (event === undefined && typeof data === 'string') return data
  const encode = (value: unknown): string =>
    encodeSmallJson(event === undefined ? value : { event, data: value })
  return (
    includedLongIntegers?.stringifyAsOneOf(data, schemasFor(messages, event), encode) ??
    encode(data)
  )
}

/** The schemas that a message may fit: all of a list, or the one that its event names. */
function schemasFor(messages: SocketMessages, event: unknown): readonly Schema[] {
  if (Array.isArray(messages)) return messages
  const schema = typeof event === 'string' && ownValue(messages as Fields, event)
  return schema ? [schema] : []
}

function unexpectedMessage(messages: SocketMessages): SocketProblem {
  const names = Object.keys(messages).join(', ')
  const problem = names
    ? `Expected { event, data } with one of these events: ${names}`
    : 'No message is expected'
  return { problem, issues: [] }
}

/**
 * Reads and validates a text frame. Messages are read in order and at once, so their schemas cannot
 * be async.
 */
export function readSocketMessage(
  messages: SocketMessages,
  text: string,
  parse: Parse = parseWire,
): SocketMessage | SocketProblem {
  const json = jsonOrText(text, includedLongIntegers?.parseMarked)
  const isBare = Array.isArray(messages)
  const frame = isBare ? { data: json } : (json ?? {})
  const { event, data } = frame as Partial<SocketMessage>
  // A bare string may happen to read as JSON, as `42` does.
  const readings = isBare && json !== text ? [data, text] : [data]

  let closest: (Error & Pick<SocketProblem, 'issues'>) | undefined
  for (const reading of readings) {
    for (const schema of schemasFor(messages, event)) {
      const result = parse(schema, includedLongIntegers?.unmarkValue(reading, schema) ?? reading)
      if (result instanceof Promise)
        return { problem: 'A message schema cannot be async', issues: [] }
      if (result.success) return { ...(!isBare && { event }), data: result.data, schema }
      const isCloser = !closest || result.error.issues.length < closest.issues.length
      if (reading === data && isCloser) closest = result.error
    }
  }
  if (!closest) return unexpectedMessage(messages)
  return { problem: 'Invalid WebSocket message', issues: closest.issues, error: closest }
}
