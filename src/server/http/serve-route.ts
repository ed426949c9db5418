import type { RouteMatch, RouteOperation } from '../../contract/index.js'
import { representationsOf } from '../../contract/index.js'
import { readPreferences } from '../conditions/preferences.js'
import type { Answer, Call } from '../pipeline/call.js'
import { httpConnection, NO_ANSWER } from '../pipeline/call.js'
import { chooseBody } from '../request/choose-body.js'
import type { ServerPlugin } from '../runtime/plugin.js'
import { Refusal } from '../validation/refusal.js'
import { decodeRequest } from './decode-request.js'
import { encodeAnswer } from './encode-answer.js'
import { encodeFailure } from './encode-failure.js'
import type { Exchange } from './exchange.js'
import { httpStream } from './http-stream.js'
import { withAskedOrigin } from './own-urls.js'
import { droppedResponse, record, relay, send } from './send.js'
import { acceptStreamSocket } from './stream-socket.js'

/** Refuses before anything is written, where no declared body could be sent. */
function checkAccept(
  { operation, connection, preferences }: Call<RouteOperation>,
  plugins: readonly ServerPlugin[],
): void {
  const { definition } = operation
  const accept = connection.context.req.header('accept')
  if (!accept || accept === '*/*' || definition.kind !== 'endpoint' || preferences.code) return
  // A saved answer is given for its request, whatever that accepted.
  if (definition.saved) return
  if (plugins.some((plugin) => plugin.ignoresAccept?.(operation))) return
  if (chooseBody(definition, accept)) return
  const offered = representationsOf(definition).map(({ contentType }) => contentType)
  if (!offered.length) return
  throw new Refusal(
    406,
    `Accept allows only ${accept}, but the answer comes as ${offered.join(' or ')}`,
  )
}

function respond(
  exchange: Exchange,
  call: Call<RouteOperation>,
  answer: Answer,
): Response | Promise<Response> {
  const { channel } = call
  const { definition } = call.operation
  if (answer.encoded) {
    const { headers, body } = answer.encoded
    return send(exchange, { answer, status: answer.status, headers, body })
  }
  if (answer.status === NO_ANSWER) {
    record(exchange, answer)
    return droppedResponse(exchange.context)
  }
  if (answer.response) return relay(exchange, answer, answer.response)
  if (answer.error !== undefined) {
    return send(
      exchange,
      withAskedOrigin(call, encodeFailure(call, answer, exchange.runtime.plugins)),
    )
  }
  if (channel && definition.kind === 'stream' && answer.status < 300) {
    return definition.transport === 'websocket'
      ? acceptStreamSocket(exchange, channel, definition, answer)
      : send(exchange, httpStream(channel, definition, answer))
  }
  const outgoing = withAskedOrigin(call, encodeAnswer(call, answer))
  call.keepAnswer?.(outgoing)
  return send(exchange, outgoing)
}

/** Answers a request for an endpoint or a stream of the contract. */
export function serveRoute(
  exchange: Exchange,
  { value: operation, params }: RouteMatch<RouteOperation>,
): Response | Promise<Response> {
  const { context } = exchange
  const { calls, pipeline, plugins, settings, state } = exchange.runtime
  const scope = state.scopes.of(context)
  const call = calls.create(operation, httpConnection(context), scope, readPreferences(context))
  exchange.call = call
  if (operation.definition.kind === 'stream') call.channel = state.openChannel(call)
  const answering = pipeline.run(call, () => {
    checkAccept(call, plugins)
    return decodeRequest(context, operation.definition, params, settings.maxUpload)
  })
  if (answering instanceof Promise) {
    return answering.then((answer) => respond(exchange, call, answer))
  }
  return respond(exchange, call, answering)
}
