import type { Schema } from '../schema/index.js'
import { isVoid } from '../schema/index.js'
import type { Operation } from './operation.js'
import { replyFor, representationsOf } from './replies.js'
import type { Reply } from './route.js'
import type { StreamConfig } from './stream.js'

export function successStatus({ definition }: Operation): number {
  return (definition.kind === 'endpoint' && definition.status) || 200
}

/** What an operation declares for a status. */
export function replyOf({ definition }: Operation, status: number): Reply | undefined {
  if (definition.kind !== 'call') return replyFor(definition, status)
  return status === 200 ? definition : undefined
}

/** The schema of a reply's body. */
export function bodySchemaOf(reply: Reply | undefined): Schema | undefined {
  if (!reply) return undefined
  if (reply.response && !isVoid(reply.response)) return reply.response
  return representationsOf(reply)[0]?.schema
}

/** The schema of the body that an operation answers with when it succeeds. */
export function successSchemaOf(operation: Operation): Schema | undefined {
  return bodySchemaOf(replyOf(operation, successStatus(operation)))
}

/** One status for a key of the declared replies: 400 for `4XX`, and 500 for `default`. */
export function statusForKey(key: string): number {
  return Number(key.replace('XX', '00')) || 500
}

/** The transport of a stream. Nothing for any other operation. */
export function transportOf({ definition }: Operation): StreamConfig['transport'] | undefined {
  return definition.kind === 'stream' ? definition.transport : undefined
}
