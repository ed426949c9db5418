import { messageOf } from '../../errors.js'
import { isRpcError } from '../../protocols/index.js'
import { isMockError } from '../mocks/mock-error.js'
import { Refusal } from '../validation/refusal.js'
import type { Answer } from './call.js'
import { NO_ANSWER } from './call.js'
import { Dropped, Fault } from './faults.js'

/** Turns whatever was thrown into an answer without a body; the protocol gives it one. */
export function failure(error: unknown, operationName = 'The request'): Answer {
  const reason = messageOf(error)
  if (error instanceof Dropped) return { status: NO_ANSWER, source: 'fault', reason, error }
  if (error instanceof Refusal) {
    const { issues, headers } = error.details
    const source = error instanceof Fault ? 'fault' : 'refused'
    return { status: error.status, source, reason, issues, headers, error }
  }
  if (isMockError(error) && error.status >= 200 && error.status <= 599) {
    return { status: error.status, source: 'mock', reason, error }
  }
  if (isRpcError(error)) return { status: 400, source: 'mock', reason, error }
  const refusal = new Refusal(500, `${operationName} failed: ${reason}`, {
    ownBody: true,
    cause: error,
  })
  return { ...failure(refusal), stack: error instanceof Error ? error.stack : undefined }
}
