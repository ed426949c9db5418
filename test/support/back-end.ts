import { once } from 'node:events'
import {
  createServer,
  type IncomingHttpHeaders,
  type IncomingMessage,
  request,
  type ServerResponse,
} from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'

export interface Received {
  method: string
  url: string
  headers: IncomingHttpHeaders
  body: Buffer
}

/** A plain Node server that stands for the real back end. What its handler returns is sent as JSON. */
export async function backEnd(
  handle: (received: Received, response: ServerResponse) => unknown = () => ({}),
) {
  const received: Received[] = []
  const server = createServer(async (incoming, response) => {
    const { method = '', url = '', headers } = incoming
    const one = { method, url, headers, body: await buffer(incoming) }
    received.push(one)
    const json = await handle(one, response)
    if (response.headersSent || json === undefined) return
    if (!response.hasHeader('content-type')) response.setHeader('content-type', 'application/json')
    response.end(JSON.stringify(json))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => {
    server.closeAllConnections()
    return new Promise<void>((resolve) => server.close(() => resolve()))
  }
  onTestFinished(close)
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    received,
    server,
    close,
  }
}

/** A GET with its path as it is written, and an answer as it travelled. */
export async function rawGet(origin: string, path: string, headers: Record<string, string> = {}) {
  const [incoming] = (await once(request(origin, { path, headers }).end(), 'response')) as [
    IncomingMessage,
  ]
  return { status: incoming.statusCode, headers: incoming.headers, body: await buffer(incoming) }
}

export const rex = { id: 7, name: 'Rex', owner: { firstName: 'Ann', email: 'ann@example.com' } }
