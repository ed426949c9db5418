import { once } from 'node:events'
import { createServer, type IncomingMessage, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'
import { type WebSocket, WebSocketServer } from 'ws'

interface Handlers {
  request?: RequestListener
  socket?: (socket: WebSocket, request: IncomingMessage) => void
}

/** A server with none of our code in it, on a free loopback port until the test ends. Gives its URL. */
export async function plainServer({ request, socket }: Handlers) {
  const server = createServer(request)
  const sockets = new WebSocketServer({ server })
  if (socket) sockets.on('connection', socket)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    for (const client of sockets.clients) client.terminate()
    server.closeAllConnections()
    server.close()
  })
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}
