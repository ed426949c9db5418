import type { Context } from 'hono'
import type { Call } from '../pipeline/call.js'
import type { Exposure } from '../request/exposure.js'
import type { Runtime } from '../runtime/runtime.js'

/** One HTTP request on its way through the server. */
export interface Exchange {
  readonly runtime: Runtime
  /** Missing where the server has no port of its own. */
  readonly exposure: Exposure | undefined
  readonly context: Context
  /** From `performance.now()`. */
  readonly began: number
  /** Set once the request is known to be for an operation. */
  call?: Call
}
