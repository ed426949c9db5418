import type { Hono } from 'hono'
import type { ZodType } from 'zod/v4'
import type { WebSocketHelper } from '../../server/index.js'

/** The options that only mock-dash programs need. */
export interface MockDashOptions {
  /** Called once, before the routes are added. */
  addMiddleware?(app: Hono): void
  /** Makes the data of unmocked endpoints, in place of the built-in faker. */
  zodToMock?(schema: ZodType): unknown
  /** The function of `@hono/node-ws`. `startMockServer` needs none. */
  createNodeWebSocket?(init: { app: Hono }): {
    upgradeWebSocket: WebSocketHelper | undefined
    injectWebSocket(server: never): void
  }
  /** @deprecated Has no effect. */
  fetch?: unknown
}
