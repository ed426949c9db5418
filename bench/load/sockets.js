// Clients that hold a socket open, and clients that misbehave.
import { once } from 'node:events'
import { connect } from 'node:net'
import { WebSocket } from 'ws'
import { requestText } from './connection.js'

function rawSocket(port, text) {
  const socket = connect(port, '127.0.0.1').on('error', () => {})
  socket.write(text)
  return socket
}

async function webSocket(port, path, message) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`).on('error', () => {})
  await once(socket, 'open')
  socket.send(JSON.stringify(message))
  await once(socket, 'message')
  return socket
}

async function eventStream(port) {
  const socket = rawSocket(port, requestText('GET', '/feed'))
  await once(socket, 'data')
  return socket
}

const HOLDERS = [
  eventStream,
  (port) => webSocket(port, '/chat', { event: 'say', data: { title: 'Hello', done: false } }),
  (port) => webSocket(port, '/rpc', { jsonrpc: '2.0', id: 1, method: 'watch' }),
]

/** Opens a stream or a subscription; every tenth then stops reading. Gives what makes it vanish. */
export async function holdSocket(port, index) {
  const socket = await HOLDERS[index % HOLDERS.length](port)
  if (index % 10 === 0) socket.pause()
  return () => (socket.terminate ? socket.terminate() : socket.resetAndDestroy())
}

const UPGRADE = `connection: upgrade\r\nupgrade: websocket\r\nsec-websocket-version: 13\r\nsec-websocket-key: ${'A'.repeat(22)}==\r\n`

const UNFINISHED = [
  '',
  'GET /notes HTTP/1.1\r\nhost: loc',
  requestText('POST', '/notes', { title: 'Never finished', done: false }).slice(0, -5),
  requestText('POST', '/rpc', { jsonrpc: '2.0', id: 1, method: 'rate' }).slice(0, -5),
  `${requestText('POST', '/notes', undefined, 'transfer-encoding: chunked\r\n')}5\r\n{"tit`,
  requestText('GET', '/weather?city=a&__delay=600000'),
  requestText('GET', '/notes?limit=25').repeat(10),
  requestText('GET', '/changes'),
  requestText('GET', '/chat', undefined, UPGRADE),
  requestText('GET', '/rpc', undefined, UPGRADE),
  'not HTTP at all\r\n\r\n',
]

/** Sends something and reads nothing, then vanishes: at once, or after stalling. */
export async function misbehave(port, index) {
  const socket = rawSocket(port, UNFINISHED[index % UNFINISHED.length])
  await once(socket, 'connect')
  await new Promise((resolve) => setTimeout(resolve, index % 3 ? index % 5 : 2000))
  if (index % 2 || socket.destroyed) socket.destroy()
  else socket.resetAndDestroy()
}
