import type { Operation } from '../../contract/index.js'
import { messageKinds } from '../../contract/index.js'
import { describeIssues, type Issue } from '../../errors.js'
import { isRecord } from '../../objects.js'
import { parseWire } from '../../protocols/index.js'
import type { Message } from '../pipeline/channel.js'
import { toIssues } from '../validation/validate.js'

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
    if (result.error.issues.length < (closest?.length ?? Number.POSITIVE_INFINITY)) {
      closest = toIssues('message', result.error.issues)
    }
  }
  const known = kinds.map((kind) => kind.event).join(', ') || 'none'
  throw new MessageError(
    operation,
    closest ? describeIssues(closest) : `the event "${event}" is not declared (declared: ${known})`,
    closest,
  )
}

/**
 * Makes a valid message of what a mock or test gave: `(event, data)`, `({ event, data })`, or the
 * bare value.
 */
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
