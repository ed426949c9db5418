import type { WSContext, WSEvents } from 'hono/ws'
import type { RpcMount } from '../../contract/operation.js'
import { decodeText, type RouteMatch } from '../../contract/router.js'
import { droppedResponse, type Exchange, relay, toResponse } from '../http/send.js'
import type { Connection } from '../pipeline/call.js'
import { httpConnection, isUpgrade } from '../request/context.js'
import { readBodyText } from '../request/read-body.js'
import { acceptSocket, dropSocket, frameText, sendIfOpen, unreadBytes } from '../request/socket.js'
import { deliver } from './duplex.js'
import { readHandshake } from './handshake.js'
import { CODECS, RpcSession } from './session.js'
import type { Outlet } from './subscriptions.js'

async function serveHttp(
  exchange: Exchange,
  { value: mount, params }: RouteMatch<RpcMount>,
): Promise<Response> {
  const { runtime, context } = exchange
  const session = new RpcSession(
    runtime,
    httpConnection(context),
    mount.service.protocol,
    (other) => other === mount,
  )
  const reply = await session.answer(
    await readBodyText(context),
    params.call && decodeText(params.call),
  )
  if (reply.status === 0) return droppedResponse(exchange)
  const status = reply.text === undefined ? 204 : session.codec.usesHttpStatus ? reply.status : 200
  const headers = { 'content-type': 'application/json', ...reply.headers }
  return toResponse(exchange, {
    answer: { status, source: 'mock' },
    status,
    headers,
    body: reply.text ?? null,
  })
}

async function shakeHands(
  session: RpcSession,
  offered: string,
  outlet: Outlet,
  drop: () => void,
): Promise<void> {
  const request = readHandshake(offered, session.operations())
  if (typeof request !== 'string') return deliver(await session.call(request, true), outlet, drop)
  // The real server closes before its error is written.
  session.refuse(
    {},
    { kind: 'malformed', status: 400, message: `The handshake failed: ${request}` },
  )
  drop()
}

/** What serves a service's calls on a socket. `offered` holds the handshake, if there is one to answer. */
export function socketEvents(
  { runtime, context }: Pick<Exchange, 'runtime' | 'context'>,
  { path, service }: RpcMount,
  offered?: string,
): WSEvents {
  let socket: WSContext
  const left = new AbortController()
  const connection: Connection = {
    context,
    signal: () => left.signal,
    drop: () => dropSocket(socket),
  }
  const outlet: Outlet = {
    send: (text) => sendIfOpen(socket, text),
    unread: () => unreadBytes(socket),
  }
  const session = new RpcSession(
    runtime,
    connection,
    service.protocol,
    (mount) => mount.path === path,
    outlet,
  )
  const close = (): void => socket.close(1001)
  let ready: Promise<void> = Promise.resolve()
  return {
    onOpen(_, opened) {
      socket = opened
      runtime.onClose.add(close)
      if (offered) ready = shakeHands(session, offered, outlet, connection.drop)
    },
    onMessage({ data }) {
      void ready.then(async () =>
        deliver(await session.answer(frameText(data)), outlet, connection.drop),
      )
    },
    onClose() {
      runtime.onClose.delete(close)
      left.abort()
      session.close()
    },
  }
}

async function serveMount(exchange: Exchange, match: RouteMatch<RpcMount>): Promise<Response> {
  const { runtime, context } = exchange
  const { origins, protocol } = match.value.service
  if (runtime.options.auth && isUpgrade(context))
    (await import('../auth/authorise.js')).checkOrigin(origins, context.req.header('origin'))
  for (const upstream of runtime.upstreams) {
    const answer = await upstream.answerService?.(context, match)
    if (answer?.response) return relay(exchange, answer, answer.response)
  }
  if (!isUpgrade(context)) return serveHttp(exchange, match)
  const offered =
    protocol === 'endpoint-libs' ? context.req.header('sec-websocket-protocol') : undefined
  return acceptSocket(exchange, socketEvents(exchange, match.value, offered))
}

/** Answers a POST or an upgrade that is meant for a service. Gives nothing where it is not. */
export function serveRpc(exchange: Exchange, path: string): Promise<Response> | undefined {
  const {
    runtime: { catalog },
    context,
  } = exchange
  const matches = catalog.matchServices(path)
  if (!isUpgrade(context)) {
    // endpoint-libs speaks HTTP only as a favour, so another protocol at its path goes first.
    const match =
      matches.find(({ value }) => value.service.protocol !== 'endpoint-libs') ?? matches[0]
    return match && serveMount(exchange, match)
  }
  // To an endpoint-libs server the path means nothing, so one at the root takes every path that nothing else claims.
  const atRoot = catalog.mounts.filter(
    (mount) => mount.path === '/' && mount.service.protocol === 'endpoint-libs',
  )
  const mount = [...matches.map(({ value }) => value), ...atRoot].find(
    ({ service }) => CODECS[service.protocol].push,
  )
  return mount && serveMount(exchange, { value: mount, params: {} })
}
