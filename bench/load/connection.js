// A keep-alive HTTP client that is far cheaper than the server, so that the load falls on the
// server.
import { connect } from 'node:net'

export function requestText(method, path, json, headers = '') {
  const body = json === undefined ? '' : JSON.stringify(json)
  const about = body && `content-type: application/json\r\ncontent-length: ${body.length}\r\n`
  return `${method} ${path} HTTP/1.1\r\nhost: localhost\r\n${headers}${about}\r\n${body}`
}

/** Takes one request at a time. A connection that breaks fails its request. */
export function openConnection(port) {
  const socket = connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1')
  let received = ''
  let waiting
  socket.on('data', (chunk) => {
    received += chunk
    const bodyAt = received.indexOf('\r\n\r\n') + 4
    const length = Number(/content-length: (\d+)/i.exec(received.slice(0, bodyAt))?.[1] ?? 0)
    if (bodyAt < 4 || received.length < bodyAt + length) return
    const answer = { status: Number(received.slice(9, 12)), text: received.slice(bodyAt) }
    received = ''
    waiting.resolve(answer)
  })
  socket
    .on('error', () => {})
    .on('close', () => waiting?.reject(new Error('The server closed a connection in use')))
  const ask = (...request) =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject }
      socket.write(requestText(...request))
    })
  return { ask, close: () => socket.destroy() }
}
