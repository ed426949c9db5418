import type { Conditions } from '../conditions/conditions.js'
import { Journal } from '../journal/journal.js'
import { TrafficCounts } from '../journal/traffic-counts.js'
import { ServerMocks } from '../mocks/server-mocks.js'
import type { Call } from '../pipeline/call.js'
import { Channel } from '../pipeline/channel.js'
import { type Scope, Scopes } from '../state/scopes.js'
import type { OnClose } from '../state/shutdown.js'
import { Shutdown } from '../state/shutdown.js'

/** All that changes while a server runs. Two servers share none of it. */
export class RuntimeState {
  readonly scopes: Scopes
  /** The mocks that were set with `server.mock()`. */
  readonly serverMocks = new ServerMocks()
  readonly journal = new Journal()
  readonly counts = new TrafficCounts()
  private readonly shutdown = new Shutdown()
  private readonly openChannels = new Set<Channel>()
  readonly onClose: OnClose = this.shutdown.onClose

  constructor(defaults: Conditions) {
    this.scopes = new Scopes(defaults)
    this.journal.listen((entry) => this.counts.count(entry))
  }

  /** The streams and subscriptions that are open. */
  get channels(): ReadonlySet<Channel> {
    return this.openChannels
  }

  openChannel(call: Call): Channel {
    return new Channel(call, this.openChannels, this.journal)
  }

  /** Forgets what happened in one scope; without one, in all, and the mocks set at run time too. */
  reset(scope?: Scope): void {
    this.journal.clear(scope?.name)
    if (scope) {
      scope.reset()
      return
    }
    this.scopes.reset()
    this.serverMocks.clear()
  }

  close(): void {
    for (const channel of this.openChannels) channel.close()
    this.shutdown.run()
  }
}
