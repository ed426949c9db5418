import { Context } from 'hono'
import type { RpcMount } from '../../contract/index.js'
import { ContractError } from '../../contract/index.js'
import { encodeJson } from '../../protocols/index.js'
import type { Connection } from '../pipeline/call.js'
import { NO_ANSWER } from '../pipeline/call.js'
import { PORTLESS_ORIGIN } from '../request/own-address.js'
import { deliver, malformed } from './reply.js'
import type { RpcRuntime } from './session.js'
import { RpcSession } from './session.js'
import type { PushConnection } from './subscriptions.js'

export interface RpcRequestOptions {
  /**
   * The service's definition, where the contract has several protocols. Default: JSON-RPC, else the
   * first.
   */
  service?: { path: string; protocol: string }
  /**
   * Hears the messages of the subscriptions that the call opens, in the form in which it was given.
   */
  onNotification?(message: unknown): void
  /** Ends those subscriptions. */
  signal?: AbortSignal
}

/**
 * A connection that is no HTTP request, with a stand-in for one so that mocks have their
 * `honoContext`.
 */
function bareConnection(path: string, signal: AbortSignal, drop: () => void): Connection {
  return {
    context: new Context(new Request(PORTLESS_ORIGIN + path, { method: 'POST' })),
    signal: () => signal,
    drop,
  }
}

/** A lasting connection that carries JSON-RPC and is no WebSocket, such as a TCP socket. */
export interface JsonRpcTransport extends PushConnection {
  /** Aborts when the client has left. */
  signal: AbortSignal
  drop(): void
}

export interface JsonRpcPeer {
  /** Answers a message through the transport. */
  receive(message: string): Promise<void>
  /** The text of an error, for input that could not be taken as a message. */
  refuse(status: number, reason: string): string | undefined
}

/** Serves all the JSON-RPC services to one client. */
export function connectJsonRpc(runtime: RpcRuntime, transport: JsonRpcTransport): JsonRpcPeer {
  const { signal, drop } = transport
  const session = new RpcSession(
    runtime,
    bareConnection('/', signal, drop),
    'jsonrpc',
    () => true,
    transport,
  )
  signal.addEventListener('abort', () => session.close())
  return {
    receive: async (message) => deliver(await session.answer(message), transport, drop),
    refuse: (status, reason) => session.refuse({}, malformed(reason, status)).text,
  }
}

/** Answers one RPC message that came by no transport of ours. */
export async function answerDirectly(
  runtime: RpcRuntime,
  message: unknown,
  options: RpcRequestOptions = {},
): Promise<unknown> {
  const { service: wanted, onNotification, signal = new AbortController().signal } = options
  const serves = ({ service }: RpcMount): boolean =>
    !wanted || (service.path === wanted.path && service.protocol === wanted.protocol)
  const mounts = runtime.api.current.catalog.mounts.filter(serves)
  const mount = mounts.find(({ service }) => service.protocol === 'jsonrpc') ?? mounts[0]
  if (!mount) {
    throw new ContractError('The contract has no such service; define one with defineService()')
  }
  const inForm = (text: string): unknown => (typeof message === 'string' ? text : JSON.parse(text))
  const pushConnection = onNotification && {
    send: (text: string) => onNotification(inForm(text)),
    unread: () => 0,
  }
  const session: RpcSession = new RpcSession(
    runtime,
    bareConnection(mount.path, signal, () => session.close()),
    mount.service.protocol,
    serves,
    pushConnection,
  )
  if (pushConnection) signal.addEventListener('abort', () => session.close())
  const reply = await session.answer(typeof message === 'string' ? message : encodeJson(message))
  if (reply.status === NO_ANSWER) throw new Error('The call was dropped')
  // The caller must have the result before the first notification.
  if (reply.startSubscriptions) setTimeout(reply.startSubscriptions)
  return reply.text === undefined ? undefined : inForm(reply.text)
}
