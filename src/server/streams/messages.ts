import type { Schema } from '../../contract/schema.js'
import { parseWire } from '../../protocols/json.js'
import { isRecord } from '../../protocols/values.js'
import type { Operation } from '../operation.js'
import { describeIssues, type Issue } from '../refusal.js'
import { toIssues } from '../validate.js'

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

export interface MessageKind {
  event?: string
  schema: Schema
}

/** The messages that the server may send on an operation's stream. A binary stream has none. */
export function messageKinds({ definition }: Operation): MessageKind[] {
  if (definition.kind !== 'stream')
    return definition.kind === 'call' && definition.stream ? [{ schema: definition.stream }] : []
  if (definition.transport === 'binary') return []
  if (definition.transport === 'ndjson') return [{ schema: definition.item }]
  const declared = definition.transport === 'sse' ? definition.events : (definition.server ?? [])
  return Object.entries<Schema>({ ...declared } as Record<string, Schema>).map(([event, schema]) =>
    Array.isArray(declared) ? { schema } : { event, schema },
  )
}

/** A message that the contract forbids. */
export class MessageError extends Error {
  override readonly name = 'MessageError'

  constructor(
    operation: Operation,
    problem: string,
    readonly issues: Issue[] = [],
  ) {
    super(`A message of ${operation.name} breaks the contract: ${problem}`)
  }
}

/** Fails for a message that fits none of the operation's kinds. */
export function checkMessage(operation: Operation, { event, data }: Message): void {
  const kinds = messageKinds(operation)
  let closest: Issue[] | undefined
  for (const { schema } of kinds.filter((kind) => kind.event === event)) {
    const result = parseWire(schema, data)
    // Messages go out in order and at once, which leaves no time for an async check.
    if (result instanceof Promise || result.success) return
    if (result.error.issues.length < (closest?.length ?? Number.POSITIVE_INFINITY))
      closest = toIssues('message', result.error.issues)
  }
  const known = kinds.map((kind) => kind.event).join(', ') || 'none'
  throw new MessageError(
    operation,
    closest ? describeIssues(closest) : `the event "${event}" is not declared (declared: ${known})`,
    closest,
  )
}

/** Makes a valid message of what a mock or test gave: `(event, data)`, `({ event, data })`, or the bare value. */
export function toMessage(operation: Operation, given: readonly unknown[]): Message {
  const [first, second] = given
  const { definition } = operation
  if (definition.kind === 'stream' && definition.transport === 'binary') {
    if (typeof first === 'string' || first instanceof Uint8Array) return { raw: first }
    throw new MessageError(operation, 'a binary stream takes a Uint8Array or a string')
  }
  const isNamed = messageKinds(operation)[0]?.event !== undefined
  const {
    event = 'message',
    data,
    id,
    retry,
  }: Message = isRecord(first) ? first : { event: String(first), data: second }
  const message = isNamed ? { event, data, id, retry } : { data: first }
  checkMessage(operation, message)
  return message
}
