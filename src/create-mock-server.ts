import type { MockDashOptions } from './compat/index.js'
import { mockDashPlugin } from './compat/index.js'
import type { Contract } from './contract/index.js'
import type { MockServer, ServerOptions } from './server/index.js'
import { createServerCore } from './server/index.js'

export interface MockServerOptions extends ServerOptions, MockDashOptions {}

/** These need files or the network, so a server without a port would ignore them. */
const NODE_OPTIONS = [
  'config',
  'cert',
  'key',
  'mocksPath',
  'proxy',
  'passthrough',
  'record',
  'replay',
  'state',
  'static',
]

function checkPortless(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (!value || !NODE_OPTIONS.includes(name)) continue
    throw new RangeError(`The option ${name} needs startMockServer, from mockdash/node`)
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
  checkPortless(options)
  const contracts = Array.isArray(contract) ? contract : [contract]
  const { mocks, scenarios, world, values } = options
  // An `<img>` does not go through the server's `fetch`.
  const sources = { contracts, mocks, scenarios, world, values, pictures: 'inline' as const }
  return createServerCore(sources, options, [mockDashPlugin(options)]).createMockServer()
}
