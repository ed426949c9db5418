import type { Context } from 'hono'
import { compareFrame } from '../../../check/index.js'
import type { Operation, RouteOperation } from '../../../contract/index.js'
import type { Answer, Resolver, ServerPlugin } from '../../../server/index.js'
import { isUpgrade } from '../../../server/index.js'
import { noteMessage } from '../traffic/drift.js'
import type { Forwarder } from './forwarder.js'
import type { Passthrough } from './passthrough.js'
import { forwardCalls, tunnelCalls } from './proxy-rpc.js'
import { tunnel } from './tunnel.js'

/** Forwards a request, or tunnels a WebSocket and puts its messages in the journal. */
function forwardRoute(
  forwarder: Forwarder,
  context: Context,
  operation?: RouteOperation,
): Promise<Answer> {
  if (!isUpgrade(context)) return forwarder.forward(context, { operation })
  const { server } = forwarder
  const route = operation?.definition
  const stream = route?.kind === 'stream' && route.transport === 'websocket' ? route : undefined
  return tunnel(forwarder, context, {
    operation,
    fromClient(text) {
      noteMessage(server, context, { kind: 'received', operation, text })
      return text
    },
    fromBackEnd(text) {
      const issues = stream && compareFrame(stream, text)
      noteMessage(server, context, { kind: 'sent', operation, text, issues })
    },
  })
}

/** Hands the real back end what the contract does not know, and what is passed through. */
export function proxyPlugin(forwarder: Forwarder, passthrough: Passthrough): ServerPlugin {
  const passes = ({ key }: Operation): boolean =>
    passthrough.keysIn(forwarder.server.api().catalog).has(key)
  const resolver: Resolver = {
    name: 'proxy',
    // The calls of a service are passed on a message at a time, by `answerService`.
    appliesTo: ({ operation }) => !operation.service && passes(operation),
    answer: ({ connection, operation }) =>
      forwardRoute(forwarder, connection.context, operation as RouteOperation),
  }
  return {
    servesRealData: true,
    resolvers: [resolver],
    checkCatalog: (catalog) => void passthrough.keysIn(catalog),
    answerUnknown: (context) => forwardRoute(forwarder, context),
    answerService(request) {
      if (!isUpgrade(request.context)) return forwardCalls(forwarder, request, passes)
      const passesAny = [...request.match.value.byName.values()].some(passes)
      return passesAny ? tunnelCalls(forwarder, request, passes) : undefined
    },
  }
}
