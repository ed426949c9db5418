import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Server, Socket } from 'node:net'
import type { Duplex } from 'node:stream'

/** How long a client that has its answer may go on sending. */
const LINGER_MS = 30_000

function discardRestOfBody(incoming: IncomingMessage): void {
  const { socket } = incoming
  const { destroySoon } = socket
  let isToBeClosed = false
  // This is how Node and Hono close a connection after an answer.
  socket.destroySoon = () => {
    isToBeClosed = true
  }
  const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref()
  incoming.once('end', () => {
    clearTimeout(timer)
    socket.destroySoon = destroySoon
    if (isToBeClosed) socket.destroySoon()
  })
  incoming.removeAllListeners('data').removeAllListeners('readable').resume()
}

/**
 * Keeps the connection open until a request that was answered early has arrived whole. Many clients
 * read nothing until they have sent everything, and would see a broken pipe and not their 413.
 */
export function lingerAfterEarlyAnswer(incoming: IncomingMessage, outgoing: ServerResponse): void {
  if (incoming.method === 'GET' || incoming.httpVersionMajor !== 1) return
  outgoing.prependOnceListener('finish', () => {
    if (!incoming.complete) discardRestOfBody(incoming)
  })
}

export const asksForWebSocket = ({ headers }: IncomingMessage): boolean =>
  headers.upgrade?.toLowerCase() === 'websocket'

/**
 * Serves a request as if it had offered no upgrade, which RFC 9110 allows. Java's client offers
 * HTTP/2 with every request. Node has let go of the connection by now, so it is given back.
 */
export function ignoreUpgrade(incoming: IncomingMessage, socket: Duplex, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = incoming
  // Closing spares the socket another set of listeners for each further request.
  const lines = [`${method} ${url} HTTP/${httpVersion}`, 'Connection: close']
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const isAboutUpgrade = /^(connection|upgrade|http2-settings)$/i.test(rawHeaders[at] ?? '')
    if (!isAboutUpgrade) lines.push(`${rawHeaders[at]}: ${rawHeaders[at + 1]}`)
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]))
  const { server } = socket as Socket & { server: Server }
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket)
}
