import type { Hono } from 'hono'
import type { ZodType } from 'zod'
import type { MockServerOptions } from '../../server/state/options.js'

/** The options that only mock-dash programs need. */
export interface MockDashOptions {
  /** Called once, before the routes are added. */
  addMiddleware?(app: Hono): void
  /** Makes the data of unmocked endpoints, in place of the built-in faker. */
  zodToMock?(schema: ZodType): unknown
  /** The function of `@hono/node-ws`. `startMockServer` needs none. */
  createNodeWebSocket?(init: { app: Hono }): {
    upgradeWebSocket: MockServerOptions['upgradeWebSocket']
    injectWebSocket(server: never): void
  }
  /** @deprecated Has no effect. */
  fetch?: unknown
}

/** Sets an app up as mock-dash would, and gives `injectWebSocket` where there is one. */
export function applyMockDashOptions(
  app: Hono,
  options: MockServerOptions,
): ((server: object) => void) | undefined {
  const nodeSockets = options.upgradeWebSocket ? undefined : options.createNodeWebSocket?.({ app })
  options.upgradeWebSocket ??= nodeSockets?.upgradeWebSocket
  options.addMiddleware?.(app)
  return nodeSockets?.injectWebSocket as ((server: object) => void) | undefined
}
