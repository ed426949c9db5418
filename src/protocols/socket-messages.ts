import type { $ZodIssue } from 'zod/v4/core'
import type { SocketMessages } from '../contract/index.js'
import { ownValue } from '../objects.js'
import type { Fields, Schema } from '../schema/index.js'
import { encodeJson, type Parse, parseWire } from './json.js'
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
export const writeSocketMessage = (event: string | undefined, data: unknown): string =>
  event === undefined && typeof data === 'string'
    ? data
    : encodeJson(event === undefined ? data : { event, data })

/**
 * Reads and validates a text frame. Messages are read in order and at once, so their schemas cannot
 * be async.
 */
export function readSocketMessage(
  messages: SocketMessages,
  text: string,
  parse: Parse = parseWire,
): SocketMessage | SocketProblem {
  const json = jsonOrText(text)
  const isBare = Array.isArray(messages)
  const { event, data } = (isBare ? { data: json } : (json ?? {})) as {
    event?: string
    data?: unknown
  }
  const schemas: Schema[] = isBare
    ? messages
    : [(typeof event === 'string' && ownValue(messages as Fields, event)) || []].flat()
  let closest: (Error & Pick<SocketProblem, 'issues'>) | undefined
  // A bare string may happen to read as JSON, as `42` does.
  for (const value of isBare && json !== text ? [data, text] : [data]) {
    for (const schema of schemas) {
      const result = parse(schema, value)
      if (result instanceof Promise)
        return { problem: 'A message schema cannot be async', issues: [] }
      if (result.success) return { ...(!isBare && { event }), data: result.data, schema }
      if (value === data && result.error.issues.length < (closest?.issues.length ?? Infinity))
        closest = result.error
    }
  }
  if (closest)
    return { problem: 'Invalid WebSocket message', issues: closest.issues, error: closest }
  const names = Object.keys(messages).join(', ')
  return {
    problem: names
      ? `Expected { event, data } with one of these events: ${names}`
      : 'No message is expected',
    issues: [],
  }
}
