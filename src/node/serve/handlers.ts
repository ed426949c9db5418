import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import { getRequestListener } from '@hono/node-server'
import type { BodyTools, MockServer } from '../../server/index.js'
import { asksForWebSocket, ignoreUpgrade, lingerAfterEarlyAnswer } from './connections.js'
import type { Upgrader } from './upgrade.js'

/** A mock server as the listeners of a Node server. */
export interface NodeHandlers {
  /** For the `request` event, or as Express or Connect middleware. */
  request(incoming: IncomingMessage, outgoing: ServerResponse): void
  /** For the `upgrade` event. */
  upgrade(incoming: IncomingMessage, socket: Duplex, head: Buffer): void
  /** Ends the WebSockets. */
  close(): Promise<void>
}

const readDashboardAsset = async (name: string): Promise<string> =>
  (await import('./dashboard-assets.js')).readDashboardAsset(name)

const loadBodyTools = async (): Promise<BodyTools> => (await import('./body-tools.js')).bodyTools

/** @param ownsProcess Lets Hono swap the global `Request` and `Response` for its faster ones. */
export function handlersFor({ app }: Pick<MockServer, 'app'>, ownsProcess: boolean): NodeHandlers {
  let upgrader: Promise<Upgrader> | undefined
  const answer = getRequestListener(
    // Spreading the bindings would make every later read of them slow.
    (request, { incoming, outgoing }) =>
      app.fetch(request, { incoming, outgoing, readDashboardAsset, loadBodyTools }),
    { overrideGlobalObjects: ownsProcess },
  )
  return {
    request(incoming, outgoing) {
      lingerAfterEarlyAnswer(incoming, outgoing)
      return answer(incoming, outgoing)
    },
    upgrade(incoming, socket, head) {
      if (!asksForWebSocket(incoming)) return ignoreUpgrade(incoming, socket, head)
      socket.on('error', () => socket.destroy())
      upgrader ??= import('./upgrade.js').then((module) => new module.Upgrader(app.fetch))
      upgrader.then((ready) => ready.upgrade(incoming, socket, head)).catch(() => socket.destroy())
    },
    close: async () => (await upgrader)?.close(),
  }
}

/**
 * Mounts a mock server in a Node server of your own.
 *
 * @example
 * const mock = toNodeHandlers(createMockServer(api))
 * express().use('/api', mock.request).listen(3000)
 */
export const toNodeHandlers = (server: Pick<MockServer, 'app'>): NodeHandlers =>
  handlersFor(server, false)
