import { LIMITS } from '../validation/limits.js'
import type { RpcReply } from './session.js'
import type { Outlet } from './subscriptions.js'

/** Sends a reply over a lasting connection, then lets its subscriptions start. A client that reads nothing is dropped. */
export function deliver(
  { text, startSubscriptions }: RpcReply,
  outlet: Outlet,
  drop: () => void,
): void {
  if (outlet.unread() > LIMITS.unreadBytes) drop()
  else if (text !== undefined) outlet.send(text)
  startSubscriptions?.()
}
