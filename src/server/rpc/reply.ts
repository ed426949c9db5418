import type { RpcFailure } from '../../protocols/index.js'
import { isRpcError } from '../../protocols/index.js'
import type { Answer } from '../pipeline/call.js'
import { NO_ANSWER } from '../pipeline/call.js'
import { LIMITS } from '../validation/limits.js'
import type { PushConnection } from './subscriptions.js'

/** What answers one message. */
export interface SessionReply {
  /** Absent for a notification. */
  text?: string
  /** HTTP's, or `NO_ANSWER`. */
  status: number
  headers?: Record<string, string>
  /** To call once `text` is sent. */
  startSubscriptions?(): void
}

/** A failed answer in the terms that the codecs map to their own codes. */
export function toRpcFailure({
  status,
  reason = 'The call failed',
  issues,
  error,
}: Answer): RpcFailure {
  if (isRpcError(error)) {
    return { kind: 'business', status, message: reason, code: error.code, data: error.data }
  }
  const kind = status === 400 && issues ? 'invalid-params' : 'other'
  return { kind, status, message: reason, issues }
}

export const malformed = (message: string, status = 400): RpcFailure => ({
  kind: 'malformed',
  status,
  message,
})

/** The one reply to a batch. If any call was dropped, so is the batch. */
export function joinReplies(replies: readonly SessionReply[]): SessionReply {
  const startSubscriptions = (): void => {
    for (const reply of replies) reply.startSubscriptions?.()
  }
  if (replies.some(({ status }) => status === NO_ANSWER)) {
    return { status: NO_ANSWER, startSubscriptions }
  }
  const texts = replies.flatMap((reply) => reply.text ?? [])
  const text = texts.length ? `[${texts.join(',')}]` : undefined
  return { text, status: 200, startSubscriptions }
}

/**
 * Sends a reply over a lasting connection, then lets its subscriptions start. Drops a client that
 * reads nothing.
 */
export function deliver(
  { text, startSubscriptions }: SessionReply,
  pushConnection: PushConnection,
  drop: () => void,
): void {
  if (pushConnection.unread() > LIMITS.unreadBytes) drop()
  else if (text !== undefined) pushConnection.send(text)
  startSubscriptions?.()
}
