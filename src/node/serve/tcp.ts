import { createServer, type Socket } from 'node:net'
import { megabytes } from '../../memory.js'
import { bareConnection } from '../../server/rpc/direct.js'
import { deliver } from '../../server/rpc/duplex.js'
import { RpcSession } from '../../server/rpc/session.js'
import type { Runtime } from '../../server/runtime/runtime.js'
import { LIMITS } from '../../server/validation/limits.js'
import { bind, ListenError } from './bind.js'

/** A web page can POST to any port, and the lines of its body must not count as calls. */
const HTTP_REQUEST_LINE = /^[A-Z]+ \S+ HTTP\/\d/

function serveConnection(runtime: Runtime, socket: Socket): void {
  const left = new AbortController()
  const drop = (): void => void socket.destroy()
  const outlet = {
    send: (text: string) => void (socket.writable && socket.write(`${text}\n`)),
    unread: () => socket.writableLength,
  }
  const session = new RpcSession(
    runtime,
    bareConnection('/', left.signal, drop),
    'jsonrpc',
    () => true,
    outlet,
  )
  const pending = new Set<Promise<unknown>>()
  let unfinished = ''
  const take = (line: string): void => {
    if (HTTP_REQUEST_LINE.test(line)) drop()
    if (socket.destroyed || !line.trim()) return
    const answering = session.answer(line).then((reply) => {
      pending.delete(answering)
      deliver(reply, outlet, drop)
    })
    pending.add(answering)
  }
  socket.setEncoding('utf8').setNoDelay()
  socket.on('data', (chunk: string) => {
    if (socket.writableEnded) return
    const lines = chunk.split('\n')
    lines[0] = unfinished + lines[0]
    unfinished = lines.pop() as string
    for (const line of lines) take(line)
    if (unfinished.length <= LIMITS.frameBytes) return
    unfinished = ''
    const message = `A line is longer than the limit of ${megabytes(LIMITS.frameBytes)}`
    socket.end(`${session.refuse({}, { kind: 'malformed', status: 413, message }).text}\n`)
  })
  // A client such as `nc` stops writing before it has its answers.
  socket.on('end', () => {
    take(unfinished)
    void Promise.all(pending).then(() => socket.end())
  })
  socket.on('error', drop)
  socket.on('close', () => {
    left.abort()
    session.close()
    runtime.onClose.delete(drop)
  })
  runtime.onClose.add(drop)
}

/** Serves the contract's JSON-RPC services over TCP, one message a line. */
export async function listenTcp(
  runtime: Runtime,
  host: string,
  port: number,
): Promise<{ port: number; close(): Promise<unknown> }> {
  if (!runtime.catalog.mounts.some(({ service }) => service.protocol === 'jsonrpc')) {
    throw new ListenError(
      "--tcp-port serves JSON-RPC, and the contract has no service with protocol 'jsonrpc'. Leave the flag out.",
    )
  }
  const server = createServer({ allowHalfOpen: true }, (socket) => serveConnection(runtime, socket))
  server.maxConnections = LIMITS.sockets
  const address = await bind(server, host, port, '--tcp-port')
  return { port: address.port, close: () => new Promise((resolve) => server.close(resolve)) }
}
