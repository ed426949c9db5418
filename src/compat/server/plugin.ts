import type { Operation } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import type { MockServer, PluginFactory } from '../../server/index.js'
import { MALFORMED_JSON } from '../../server/index.js'
import { isMockDashEndpoint } from './detect.js'
import type { MockDashOptions } from './options.js'
import { binaryStreamResolver, defineMockResolver, zodToMockResolver } from './resolvers.js'

type NodeSockets = ReturnType<NonNullable<MockDashOptions['createNodeWebSocket']>>

/** mock-dash refuses unparsable JSON in plain text. */
function describeInvalid({ source }: Operation, [first]: readonly Issue[]): string | undefined {
  const isMalformed = first?.message.startsWith(MALFORMED_JSON)
  return isMalformed && isMockDashEndpoint(source) ? MALFORMED_JSON : undefined
}

/** Makes a server treat mock-dash's endpoints and options as mock-dash would. */
export function mockDashPlugin(options: MockDashOptions): PluginFactory {
  return ({ settings }) => {
    let nodeSockets: NodeSockets | undefined
    return {
      resolvers: [defineMockResolver, binaryStreamResolver, zodToMockResolver(options.zodToMock)],
      ignoresAccept: ({ source }) => isMockDashEndpoint(source),
      describeInvalid,
      setUpApp(app) {
        if (!settings.upgradeWebSocket) nodeSockets = options.createNodeWebSocket?.({ app })
        options.addMiddleware?.(app)
        return nodeSockets?.injectWebSocket as MockServer['injectWebSocket']
      },
      webSocketHelper: () => nodeSockets?.upgradeWebSocket,
    }
  }
}
