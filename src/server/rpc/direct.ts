import { Context } from 'hono'
import { ContractError } from '../../contract/contract-error.js'
import type { RpcMount } from '../../contract/operation.js'
import { encodeJson } from '../../protocols/json.js'
import type { Connection } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import { RpcSession } from './session.js'

export interface RpcRequestOptions {
  /** The service's definition, where the contract has several protocols. Default: JSON-RPC, else the first. */
  service?: { path: string; protocol: string }
  /** Hears the messages of the subscriptions that the call opens, in the form in which it was given. */
  onNotification?(message: unknown): void
  /** Ends those subscriptions. */
  signal?: AbortSignal
}

/** A connection that is no HTTP request, with a stand-in for one so that mocks have their `honoContext`. */
export function bareConnection(path: string, signal: AbortSignal, drop: () => void): Connection {
  return {
    context: new Context(new Request(`http://localhost${path}`, { method: 'POST' })),
    signal: () => signal,
    drop,
  }
}

/** Answers one RPC message that came by no transport of ours. */
export async function answerDirectly(
  runtime: Runtime,
  message: unknown,
  options: RpcRequestOptions = {},
): Promise<unknown> {
  const { service: wanted, onNotification, signal = new AbortController().signal } = options
  const serves = ({ service }: RpcMount): boolean =>
    !wanted || (service.path === wanted.path && service.protocol === wanted.protocol)
  const mounts = runtime.catalog.mounts.filter(serves)
  const mount = mounts.find(({ service }) => service.protocol === 'jsonrpc') ?? mounts[0]
  if (!mount)
    throw new ContractError('The contract has no such service; define one with defineService()')
  const inForm = (text: string): unknown => (typeof message === 'string' ? text : JSON.parse(text))
  const outlet = onNotification && {
    send: (text: string) => onNotification(inForm(text)),
    unread: () => 0,
  }
  const session: RpcSession = new RpcSession(
    runtime,
    bareConnection(mount.path, signal, () => session.close()),
    mount.service.protocol,
    serves,
    outlet,
  )
  if (outlet) signal.addEventListener('abort', () => session.close())
  const reply = await session.answer(typeof message === 'string' ? message : encodeJson(message))
  if (reply.status === 0) throw new Error('The call was dropped')
  // The caller must have the result before the first notification.
  if (reply.startSubscriptions) setTimeout(reply.startSubscriptions)
  return reply.text === undefined ? undefined : inForm(reply.text)
}
