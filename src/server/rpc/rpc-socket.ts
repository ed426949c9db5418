import type { Context } from 'hono'
import type { WSContext, WSEvents } from 'hono/ws'
import type { RpcMount } from '../../contract/index.js'
import type { Connection } from '../pipeline/call.js'
import { CLOSE_CODES, dropSocket, frameText, sendIfOpen, unreadBytes } from '../request/socket.js'
import { readHandshake } from './handshake.js'
import { deliver, malformed } from './reply.js'
import type { RpcRuntime } from './session.js'
import { RpcSession } from './session.js'
import type { PushConnection } from './subscriptions.js'

async function answerHandshake(
  session: RpcSession,
  offered: string,
  pushConnection: PushConnection,
  drop: () => void,
): Promise<void> {
  const request = readHandshake(offered, session.operations())
  if (typeof request !== 'string') {
    return deliver(await session.call(request, true), pushConnection, drop)
  }
  // The real server closes before its error is written.
  session.refuse({}, malformed(`The handshake failed: ${request}`))
  drop()
}

/** What serves a service's calls on a socket. `offered` holds the handshake, if there is one. */
export function rpcSocketEvents(
  runtime: RpcRuntime,
  context: Context,
  { path, service }: RpcMount,
  offered?: string,
): WSEvents {
  let socket: WSContext
  const left = new AbortController()
  const drop = (): void => dropSocket(socket)
  const connection: Connection = { context, signal: () => left.signal, drop }
  const pushConnection: PushConnection = {
    send: (text) => sendIfOpen(socket, text),
    unread: () => unreadBytes(socket),
  }
  const session = new RpcSession(
    runtime,
    connection,
    service.protocol,
    (mount) => mount.path === path,
    pushConnection,
  )
  let stopWaitingForClose: (() => void) | undefined
  let handshake: Promise<void> = Promise.resolve()
  return {
    onOpen(_, opened) {
      socket = opened
      stopWaitingForClose = runtime.state.onClose(() => socket.close(CLOSE_CODES.goingAway))
      if (offered) handshake = answerHandshake(session, offered, pushConnection, drop)
    },
    onMessage({ data }) {
      void handshake.then(async () =>
        deliver(await session.answer(frameText(data)), pushConnection, drop),
      )
    },
    onClose() {
      stopWaitingForClose?.()
      left.abort()
      session.close()
    },
  }
}
