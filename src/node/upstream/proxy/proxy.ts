import type { Context } from 'hono'
import { compareFrame } from '../../../check/compare-messages.js'
import type { Catalog } from '../../../contract/catalog.js'
import type { Operation, RouteOperation, RpcMount } from '../../../contract/operation.js'
import type { RouteMatch } from '../../../contract/router.js'
import type { Answer } from '../../../server/pipeline/call.js'
import { isUpgrade } from '../../../server/request/context.js'
import type { Upstream } from '../../../server/runtime/runtime.js'
import { noteMessage } from '../traffic/drift.js'
import type { Forwarder } from './forwarder.js'
import type { Passthrough } from './passthrough.js'
import { forwardCalls, tunnelCalls } from './proxy-rpc.js'
import { tunnel } from './tunnel.js'

/** Hands the real back end what the contract does not know, and what is passed through. */
export class ProxyUpstream implements Upstream {
  readonly isPrivate = true

  constructor(
    private readonly forwarder: Forwarder,
    private readonly passthrough: Passthrough,
  ) {}

  checkCatalog(catalog: Catalog): void {
    this.passthrough.keysIn(catalog)
  }

  answer(context: Context, operation?: RouteOperation): Promise<Answer> | undefined {
    if (operation && !this.passes(operation)) return undefined
    if (!isUpgrade(context)) return this.forwarder.forward(context, { operation })
    const { runtime } = this.forwarder
    const route = operation?.definition
    const stream = route?.kind === 'stream' && route.transport === 'websocket' ? route : undefined
    return tunnel(this.forwarder, context, {
      operation,
      fromClient(text) {
        noteMessage(runtime, context, { kind: 'received', operation, text })
        return text
      },
      fromBackEnd: (text) =>
        noteMessage(runtime, context, {
          kind: 'sent',
          operation,
          text,
          issues: stream && compareFrame(stream, text),
        }),
    })
  }

  answerService(
    context: Context,
    match: RouteMatch<RpcMount>,
  ): Promise<Answer | undefined> | undefined {
    const passes = (operation: Operation): boolean => this.passes(operation)
    if (!isUpgrade(context)) return forwardCalls(this.forwarder, context, match, passes)
    return [...match.value.byName.values()].some(passes)
      ? tunnelCalls(this.forwarder, context, match.value, passes)
      : undefined
  }

  private passes({ key }: Operation): boolean {
    return this.passthrough.keysIn(this.forwarder.runtime.catalog).has(key)
  }
}
