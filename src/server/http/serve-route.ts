import { isMockDashEndpoint } from '../../compat/server/detect.js'
import type { Inputs } from '../../contract/inputs.js'
import type { RouteOperation } from '../../contract/operation.js'
import { representationsOf } from '../../contract/replies.js'
import type { RouteMatch } from '../../contract/router.js'
import type { Answer, Call } from '../pipeline/call.js'
import { Channel } from '../pipeline/channel.js'
import { runCall } from '../pipeline/run-call.js'
import { httpConnection } from '../request/context.js'
import { readPreferences } from '../steering/preferences.js'
import { Refusal } from '../validation/refusal.js'
import { chooseBody } from './choose-body.js'
import { decodeRequest } from './decode-request.js'
import { encodeAnswer } from './encode-answer.js'
import { encodeFailure } from './encode-failure.js'
import { httpStream } from './http-stream.js'
import type { Outgoing } from './outgoing.js'
import { droppedResponse, type Exchange, record, relay, send } from './send.js'
import { acceptStreamSocket } from './stream-socket.js'

/** Refuses before anything is written, where no declared body could be sent. */
function checkAccept({
  operation: { definition, source },
  connection,
  preferences,
}: Call<RouteOperation>): void {
  const accept = connection.context.req.header('accept')
  if (
    !accept ||
    accept === '*/*' ||
    definition.kind !== 'endpoint' ||
    preferences.code ||
    isMockDashEndpoint(source)
  )
    return
  if (chooseBody(definition, accept)) return
  const offered = representationsOf(definition)
    .map(({ contentType }) => contentType)
    .join(' or ')
  if (offered)
    throw new Refusal(406, `Accept allows only ${accept}, but the answer comes as ${offered}`)
}

function respond(
  exchange: Exchange,
  call: Call<RouteOperation>,
  answer: Answer,
  keep?: (outgoing: Outgoing) => void,
): Response | Promise<Response> {
  const { runtime } = exchange
  const { channel, operation } = call
  if (answer.status === 0) {
    record(exchange, answer)
    return droppedResponse(exchange)
  }
  if (answer.response) return relay(exchange, answer, answer.response)
  if (answer.error !== undefined) return send(exchange, encodeFailure(runtime, call, answer))
  if (!channel || operation.definition.kind !== 'stream' || answer.status >= 300) {
    const outgoing = encodeAnswer(runtime, call, answer)
    keep?.(outgoing)
    return send(exchange, outgoing)
  }
  return operation.definition.transport === 'websocket'
    ? acceptStreamSocket(exchange, channel, operation.definition, answer)
    : send(exchange, httpStream(channel, operation.definition, answer))
}

/** Answers a request for an endpoint or a stream of the contract. A remembered answer comes without a promise. */
export function serveRoute(
  exchange: Exchange,
  { value: operation, params }: RouteMatch<RouteOperation>,
): Response | Promise<Response> {
  const { runtime, context } = exchange
  const { answers } = runtime
  const call = runtime.createCall(
    operation,
    httpConnection(context),
    runtime.scopeOf(context),
    readPreferences(context),
  )
  exchange.call = call
  const circumstances = context.req.method === 'GET' ? answers.circumstancesOf(call) : undefined
  const remembered = circumstances && answers.recall(context.req.url, circumstances)
  if (remembered) {
    call.inputs = remembered.inputs
    return send(exchange, remembered.outgoing)
  }
  if (operation.definition.kind === 'stream') call.channel = new Channel(runtime, call)
  const decode = (): Inputs | Promise<Inputs> => {
    checkAccept(call)
    return decodeRequest(context, operation.definition, params)
  }
  const keep =
    circumstances &&
    ((outgoing: Outgoing): void =>
      answers.keep(context.req.url, circumstances, call.inputs, outgoing))
  return runCall(runtime, call, decode).then((answer) => respond(exchange, call, answer, keep))
}
