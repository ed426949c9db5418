import { createServer, type Socket } from 'node:net'
import { megabytes } from '../../memory.js'
import type { JsonRpcPeer, JsonRpcTransport, ServerCore } from '../../server/index.js'
import { LIMITS } from '../../server/index.js'
import { bind, ListenError } from './bind.js'

/** A web page can POST to any port, and the lines of its body must not count as calls. */
const HTTP_REQUEST_LINE = /^[A-Z]+ \S+ HTTP\/\d/

export interface TcpListener {
  port: number
  close(): Promise<unknown>
}

function serveConnection(
  socket: Socket,
  connect: (transport: JsonRpcTransport) => JsonRpcPeer,
  onClose: ServerCore['onClose'],
): void {
  const left = new AbortController()
  const drop = (): void => void socket.destroy()
  const stopWaitingForClose = onClose(drop)
  const peer = connect({
    send(text) {
      if (socket.writable) socket.write(`${text}\n`)
    },
    unread: () => socket.writableLength,
    signal: left.signal,
    drop,
  })
  const pending = new Set<Promise<unknown>>()
  let unfinished = ''
  const take = (line: string): void => {
    if (HTTP_REQUEST_LINE.test(line)) drop()
    if (socket.destroyed || !line.trim()) return
    const answering: Promise<unknown> = peer.receive(line).then(() => pending.delete(answering))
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
    socket.end(`${peer.refuse(413, message)}\n`)
  })
  // A client such as `nc` stops writing before it has its answers.
  socket.on('end', () => {
    take(unfinished)
    void Promise.all(pending).then(() => socket.end())
  })
  socket.on('error', drop)
  socket.on('close', () => {
    left.abort()
    stopWaitingForClose()
  })
}

/** Serves the contract's JSON-RPC services over TCP, one message a line. */
export async function listenTcp(
  core: Pick<ServerCore, 'api' | 'onClose' | 'jsonRpcConnector'>,
  host: string,
  port: number,
): Promise<TcpListener> {
  if (!core.api().catalog.mounts.some(({ service }) => service.protocol === 'jsonrpc')) {
    throw new ListenError(
      "--tcp-port serves JSON-RPC, and the contract has no service with protocol 'jsonrpc'. Leave the flag out.",
    )
  }
  const connect = await core.jsonRpcConnector()
  const server = createServer({ allowHalfOpen: true }, (socket) =>
    serveConnection(socket, connect, core.onClose),
  )
  server.maxConnections = LIMITS.sockets
  const address = await bind(server, host, port, '--tcp-port')
  return { port: address.port, close: () => new Promise((resolve) => server.close(resolve)) }
}
