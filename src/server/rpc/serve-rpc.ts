import type { Context } from 'hono'
import type { RouteMatch, RpcMount } from '../../contract/index.js'
import { type Catalog, decodeText } from '../../contract/index.js'
import type { ServerCodec } from '../../protocols/index.js'
import { SERVER_CODECS } from '../../protocols/index.js'
import type { Exchange } from '../http/exchange.js'
import { droppedResponse, relay, toResponse } from '../http/send.js'
import type { Answer } from '../pipeline/call.js'
import { httpConnection, NO_ANSWER } from '../pipeline/call.js'
import { isUpgrade } from '../request/context.js'
import { readBodyText } from '../request/read-body.js'
import type { ServiceRequest } from '../runtime/plugin.js'
import type { SessionReply } from './reply.js'
import { rpcSocketEvents } from './rpc-socket.js'
import type { RpcRuntime } from './session.js'
import { RpcSession } from './session.js'

type ServiceMatch = RouteMatch<RpcMount>

const httpSession = (runtime: RpcRuntime, context: Context, mount: RpcMount): RpcSession =>
  new RpcSession(
    runtime,
    httpConnection(context),
    mount.service.protocol,
    (other) => other === mount,
  )

function httpStatusOf(reply: SessionReply, codec: ServerCodec): number {
  if (reply.text === undefined) return 204
  return codec.usesHttpStatus ? reply.status : 200
}

async function serveHttp(
  exchange: Exchange,
  { value: mount, params }: ServiceMatch,
): Promise<Response> {
  const { runtime, context } = exchange
  const session = httpSession(runtime, context, mount)
  const nameInPath = params.call && decodeText(params.call)
  const reply = await session.answer(await readBodyText(context), nameInPath)
  if (reply.status === NO_ANSWER) return droppedResponse(context)
  const status = httpStatusOf(reply, session.codec)
  const headers = { 'content-type': 'application/json', ...reply.headers }
  // Any call of a batch may have run a mock, and that may have set headers through Hono.
  const answer: Answer = { status, source: 'mock' }
  return toResponse(exchange, { answer, status, headers, body: reply.text ?? null })
}

async function askPlugins(exchange: Exchange, match: ServiceMatch): Promise<Response | undefined> {
  const { runtime, context } = exchange
  const request: ServiceRequest = {
    context,
    match,
    answerLocally: async (message) =>
      (await httpSession(runtime, context, match.value).answer(message)).text,
    localSocketEvents: () => rpcSocketEvents(runtime, context, match.value),
  }
  for (const plugin of runtime.plugins) {
    const answer = await plugin.answerService?.(request)
    if (answer?.response) return relay(exchange, answer, answer.response)
  }
  return undefined
}

async function serveMount(exchange: Exchange, match: ServiceMatch): Promise<Response> {
  const { runtime, context } = exchange
  const { origins, protocol } = match.value.service
  if (runtime.settings.auth && isUpgrade(context)) {
    const { checkAllowedOrigin } = await import('../auth/authorise.js')
    checkAllowedOrigin(origins, context.req.header('origin'))
  }
  const fromPlugin = await askPlugins(exchange, match)
  if (fromPlugin) return fromPlugin
  if (!isUpgrade(context)) return serveHttp(exchange, match)
  const offered =
    protocol === 'endpoint-libs' ? context.req.header('sec-websocket-protocol') : undefined
  return runtime.host.acceptSocket(context, rpcSocketEvents(runtime, context, match.value, offered))
}

/** endpoint-libs is mainly a WebSocket protocol, so another protocol at its path goes first. */
function serviceForPost(catalog: Catalog, path: string): ServiceMatch | undefined {
  const matches = catalog.matchServices(path)
  return matches.find(({ value }) => value.service.protocol !== 'endpoint-libs') ?? matches[0]
}

/**
 * An endpoint-libs server ignores the path, so one at the root takes all that nothing else claims.
 */
function serviceForSocket(catalog: Catalog, path: string): ServiceMatch | undefined {
  const atPath = catalog.matchServices(path).map(({ value }) => value)
  const atRoot = catalog.mounts.filter(
    (mount) => mount.path === '/' && mount.service.protocol === 'endpoint-libs',
  )
  const mount = [...atPath, ...atRoot].find(({ service }) => SERVER_CODECS[service.protocol].push)
  return mount && { value: mount, params: {} }
}

/** Answers a POST or an upgrade that is meant for a service. Gives nothing where it is not. */
export function serveRpc(exchange: Exchange, path: string): Promise<Response> | undefined {
  const { catalog } = exchange.runtime.api.current
  const match = isUpgrade(exchange.context)
    ? serviceForSocket(catalog, path)
    : serviceForPost(catalog, path)
  return match && serveMount(exchange, match)
}
