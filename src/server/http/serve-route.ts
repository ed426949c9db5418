import { isMockDashEndpoint } from '../../compat/server/detect.js'
import { representationsOf } from '../../contract/replies.js'
import type { RouteMatch } from '../../contract/router.js'
import type { Answer, Call, Inputs } from '../call.js'
import type { RouteOperation } from '../operation.js'
import { runCall } from '../pipeline.js'
import { readPreferences } from '../preferences.js'
import { Refusal } from '../refusal.js'
import { Channel } from '../streams/channel.js'
import { httpStream } from '../streams/http-stream.js'
import { acceptStreamSocket } from '../streams/stream-socket.js'
import { httpConnection } from './connection.js'
import { decodeRequest } from './decode-request.js'
import { encodeAnswer } from './encode-answer.js'
import { encodeFailure } from './encode-failure.js'
import { negotiate } from './media-types.js'
import { droppedResponse, type Exchange, record, relay, send } from './send.js'

/** Refuses before anything is written, where no declared body could be sent. */
function checkAccept({ operation: { definition, source }, connection, preferences }: Call<RouteOperation>): void {
  const accept = connection.context.req.header('accept')
  if (!accept || accept === '*/*' || definition.kind !== 'endpoint' || preferences.code || isMockDashEndpoint(source))
    return
  const offers = representationsOf(definition)
  if (!offers.length || negotiate(offers, accept)) return
  const offered = offers.map(({ contentType }) => contentType).join(' or ')
  throw new Refusal(406, `Accept allows only ${accept}, but the answer comes as ${offered}`)
}

function respond(exchange: Exchange, call: Call<RouteOperation>, answer: Answer): Response | Promise<Response> {
  const { runtime } = exchange
  const { channel, operation } = call
  if (answer.status === 0) {
    record(exchange, answer)
    return droppedResponse(exchange)
  }
  if (answer.response) return relay(exchange, answer, answer.response)
  if (answer.error !== undefined) return send(exchange, encodeFailure(runtime, call, answer))
  if (!channel || operation.definition.kind !== 'stream' || answer.status >= 300)
    return send(exchange, encodeAnswer(runtime, call, answer))
  return operation.definition.transport === 'websocket'
    ? acceptStreamSocket(exchange, channel, operation.definition, answer)
    : send(exchange, httpStream(channel, operation.definition, answer))
}

/** Answers a request for an endpoint or a stream of the contract. */
export async function serveRoute(
  exchange: Exchange,
  { value: operation, params }: RouteMatch<RouteOperation>,
): Promise<Response> {
  const { runtime, context } = exchange
  const call = runtime.createCall(
    operation,
    httpConnection(context),
    runtime.scopeOf(context),
    readPreferences(context),
  )
  exchange.call = call
  if (operation.definition.kind === 'stream') call.channel = new Channel(runtime, call)
  const decode = (): Inputs | Promise<Inputs> => {
    checkAccept(call)
    return decodeRequest(context, operation.definition, params)
  }
  return respond(exchange, call, await runCall(runtime, call, decode))
}
