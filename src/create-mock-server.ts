import type { MockDashOptions } from './compat/index.js'
import { mockDashPlugin } from './compat/index.js'
import type { Contract } from './contract/index.js'
import type { MockServer, ServerOptions } from './server/index.js'
import {
  createServerCore,
  printWarning,
  unknownOptionsIn,
  unknownOptionWarning,
} from './server/index.js'

export interface MockServerOptions extends ServerOptions, MockDashOptions {}

/** The compiler asks for each option here. */
const OPTION_NAMES = /* @__PURE__ */ Object.keys({
  seed: true,
  locale: true,
  now: true,
  base: true,
  alias: true,
  dynamic: true,
  count: true,
  world: true,
  values: true,
  strictIds: true,
  stateless: true,
  maxUpload: true,
  webhook: true,
  validate: true,
  auth: true,
  strictAuth: true,
  cors: true,
  allowedHosts: true,
  streamInterval: true,
  fallback: true,
  mocks: true,
  scenarios: true,
  scenario: true,
  delay: true,
  errorRate: true,
  onWarning: true,
  upgradeWebSocket: true,
  addMiddleware: true,
  zodToMock: true,
  createNodeWebSocket: true,
  fetch: true,
} satisfies Record<keyof MockServerOptions, true>)

/** These need files or the network. Ignoring one would give other answers than were asked for. */
const REFUSED_NODE_OPTIONS = [
  'config',
  'mocksPath',
  'proxy',
  'passthrough',
  'record',
  'replay',
  'state',
  'static',
]

/** These make no difference to a server that has no port and reads no files. */
const IGNORED_NODE_OPTIONS = [
  'port',
  'host',
  'https',
  'cert',
  'key',
  'tcpPort',
  'open',
  'quiet',
  'watch',
  'onReload',
  'allowRefs',
]

function checkOptionNames(options: MockServerOptions): void {
  const { onWarning = printWarning } = options
  for (const name of unknownOptionsIn(options, OPTION_NAMES)) {
    const needsNode = `The option ${name} needs startMockServer, from mockdash/node`
    if (REFUSED_NODE_OPTIONS.includes(name)) {
      if (Reflect.get(options, name)) throw new RangeError(needsNode)
    } else if (IGNORED_NODE_OPTIONS.includes(name)) {
      onWarning(`${needsNode}, and is ignored.`)
    } else {
      onWarning(unknownOptionWarning(name, OPTION_NAMES))
    }
  }
}

/**
 * Makes a mock server without a port, for one contract or several.
 *
 * @example
 * const server = createMockServer(api)
 * const response = await server.fetch('/pets/7')
 */
export function createMockServer<Api extends Contract>(
  contract: Api | readonly Api[],
  options: MockServerOptions = {},
): MockServer<Api> {
  checkOptionNames(options)
  const contracts = Array.isArray(contract) ? contract : [contract]
  const { mocks, scenarios, world, values } = options
  // An `<img>` does not go through the server's `fetch`.
  const sources = { contracts, mocks, scenarios, world, values, pictures: 'inline' as const }
  return createServerCore(sources, options, [mockDashPlugin(options)]).createMockServer()
}
