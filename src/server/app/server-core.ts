import type { Faker } from '../../fake/index.js'
import { loginToTry } from '../auth/accounts.js'
import type { JournalEntry } from '../journal/journal.js'
import type { Exposure } from '../request/exposure.js'
import type { JsonRpcPeer, JsonRpcTransport } from '../rpc/direct.js'
import type { PluginFactory, ServerHost } from '../runtime/plugin.js'
import { createRuntime } from '../runtime/runtime.js'
import type { ApiSources } from '../state/loaded-api.js'
import type { ServerOptions } from '../state/options.js'
import type { MockServer } from './mock-server.js'
import { mockServerFor } from './mock-server.js'

/**
 * A server as the code that starts it holds it: to reload it, to watch it and to put it on ports.
 */
export interface ServerCore extends ServerHost {
  readonly faker: Faker
  /** Takes a new version of the contracts and mocks: all of it, or none if it throws. */
  reload(sources: ApiSources): void
  /** Shows in the control API why the last good version is still served. */
  reportLoadError(reason: string): void
  onJournalEntry(listener: (entry: JournalEntry) => void): void
  /** Makes the server's public face. `exposure` turns on the checks that a port needs. */
  createMockServer<Api>(exposure?: Exposure): MockServer<Api>
  /** Loads what serves JSON-RPC to a client on any other transport. */
  jsonRpcConnector(): Promise<(transport: JsonRpcTransport) => JsonRpcPeer>
  /** A user to sign in as, where the contract has a login. */
  loginToTry(): string | undefined
  close(): void
}

export function createServerCore(
  sources: ApiSources,
  options: ServerOptions,
  plugins: readonly PluginFactory[],
): ServerCore {
  const runtime = createRuntime(sources, options, plugins)
  return {
    ...runtime.host,
    faker: runtime.faker,
    reload: runtime.reload,
    reportLoadError: (reason) => runtime.api.reportFailure(reason),
    onJournalEntry: (listener) => void runtime.state.journal.listen(listener),
    createMockServer: (exposure) => mockServerFor(runtime, exposure),
    async jsonRpcConnector() {
      const { connectJsonRpc } = await import('../rpc/direct.js')
      return (transport) => connectJsonRpc(runtime, transport)
    },
    loginToTry: () => loginToTry(runtime.calls.worldIn(runtime.state.scopes.shared)),
    close: () => runtime.state.close(),
  }
}
