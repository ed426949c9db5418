import { isMockDashEndpoint } from '../../compat/server/detect.js'
import type { Inputs } from '../../contract/inputs.js'
import type { RouteOperation } from '../../contract/operation.js'
import type { Outgoing } from '../http/outgoing.js'
import type { Runtime } from '../runtime/runtime.js'
import type { Scope } from '../state/scopes.js'
import { NO_PREFERENCES } from '../steering/preferences.js'
import type { Call } from './call.js'
import { forcedOn } from './faults.js'

const KEPT = 256
/** Short text goes out in one write with its headers. Longer text is worth encoding once. */
const SHORT_TEXT = 8 * 1024
const LONGEST_KEPT = 128 * 1024

/** What an answer was made from, besides its URL. */
interface Circumstances {
  operation: RouteOperation
  accept: string | undefined
  scope: Scope
  revision: number
}

export interface Remembered extends Circumstances {
  inputs: Inputs
  outgoing: Outgoing
}

/** Whether a call is a read whose answer only the contract and the world decide, so that no one's code is skipped. */
function isPlainRead(runtime: Runtime, call: Call<RouteOperation>): boolean {
  const { operation, scope, layers } = call
  const { definition, key } = operation
  const { options } = runtime
  return (
    definition.kind === 'endpoint' &&
    definition.method === 'GET' &&
    !definition.input?.header &&
    !definition.input?.cookie &&
    call.preferences === NO_PREFERENCES &&
    !call.scenario &&
    !options.auth &&
    !options.zodToMock &&
    !runtime.upstreams.length &&
    !runtime.serverMocks.has(key) &&
    !layers.some((layer) => layer.touches(key)) &&
    !isMockDashEndpoint(operation.source) &&
    !forcedOn(runtime, call) &&
    !runtime.condition(scope, 'delay') &&
    !runtime.condition(scope, 'errorRate')
  )
}

/** The answers to URLs that are asked again and again, for as long as nothing has changed. */
export class AnswerCache {
  /** A URL is first only noted, so that a run of new ones keeps no bodies alive. */
  private readonly byUrl = new Map<string, Remembered | undefined>()

  constructor(private readonly runtime: Runtime) {}

  /** Nothing where the call's answer may not be reused. */
  circumstancesOf(call: Call<RouteOperation>): Circumstances | undefined {
    if (!isPlainRead(this.runtime, call)) return undefined
    const { operation, scope, connection } = call
    return {
      operation,
      scope,
      accept: connection.context.req.header('accept'),
      revision: scope.writes.revision,
    }
  }

  recall(url: string, now: Circumstances): Remembered | undefined {
    const then = this.byUrl.get(url)
    const isSame =
      then?.operation === now.operation &&
      then.scope === now.scope &&
      then.revision === now.revision &&
      then.accept === now.accept
    return isSame ? then : undefined
  }

  keep(url: string, circumstances: Circumstances, inputs: Inputs, outgoing: Outgoing): void {
    const { body, status, answer } = outgoing
    if (typeof body !== 'string' || body.length > LONGEST_KEPT || status >= 300) return
    if (this.byUrl.has(url)) {
      const ready = body.length > SHORT_TEXT ? new TextEncoder().encode(body) : body
      this.byUrl.set(url, {
        ...circumstances,
        inputs,
        outgoing: { ...outgoing, body: ready, answer: { ...answer, value: undefined, text: body } },
      })
      return
    }
    if (this.byUrl.size >= KEPT) this.byUrl.clear()
    this.byUrl.set(url, undefined)
  }
}
