import { type IncomingMessage, STATUS_CODES } from 'node:http'
import type { Duplex } from 'node:stream'
import { defineWebSocketHelper, WSContext, type WSEvents, type WSReadyState } from 'hono/ws'
import { type WebSocket, WebSocketServer } from 'ws'
import { CLOSE_CODES, LIMITS } from '../../server/index.js'

type Fetch = (request: Request, env: object) => Response | Promise<Response>

function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request {
  const headers = new Headers()
  for (const [name, value] of Object.entries(incoming.headers)) {
    if (!name.startsWith(':')) headers.set(name, String(value))
  }
  return new Request(`http://${incoming.headers.host ?? 'localhost'}${incoming.url}`, {
    method: incoming.method,
    headers,
    signal,
  })
}

/** Node leaves an upgrade's socket to us, so a refusal is written by hand. */
async function writeResponse(socket: Duplex, response: Response): Promise<void> {
  const body = Buffer.from(await response.arrayBuffer())
  const own = [...response.headers].filter(
    ([name]) => !/^(content-length|connection|transfer-encoding)$/.test(name),
  )
  const lines = [...own, ['content-length', body.length], ['connection', 'close']].map(
    ([name, value]) => `${name}: ${value}\r\n`,
  )
  socket.write(
    `HTTP/1.1 ${response.status} ${STATUS_CODES[response.status] ?? ''}\r\n${lines.join('')}\r\n`,
    'latin1',
  )
  socket.end(body, () => socket.destroy())
}

function connect(ws: WebSocket, events: WSEvents<WebSocket>, url: string): void {
  const socket = new WSContext<WebSocket>({
    raw: ws,
    url,
    protocol: ws.protocol,
    get readyState() {
      return ws.readyState as WSReadyState
    },
    send: (data) => ws.send(data),
    close: (code, reason) => ws.close(code, reason),
  })
  ws.binaryType = 'arraybuffer'
  ws.on('message', (data, isBinary) =>
    events.onMessage?.({ data: isBinary ? data : data.toString() } as MessageEvent, socket),
  )
  ws.on('close', (code, reason) =>
    events.onClose?.({ type: 'close', code, reason: reason.toString() } as CloseEvent, socket),
  )
  ws.on('error', (error) => events.onError?.(Object.assign(new Event('error'), { error }), socket))
  events.onOpen?.(new Event('open'), socket)
}

/** Carries WebSocket upgrades from a Node server through an app's `fetch`. */
export class Upgrader {
  /**
   * The headers of the app's answer to each upgrade, which may pick the subprotocol and set
   * cookies.
   */
  private readonly answers = new WeakMap<IncomingMessage, Headers>()
  private readonly sockets = new WebSocketServer({
    noServer: true,
    maxPayload: LIMITS.frameBytes,
    handleProtocols: ([first], incoming) =>
      this.answers.get(incoming)?.get('sec-websocket-protocol') ?? first ?? false,
  })

  constructor(private readonly fetch: Fetch) {
    this.sockets.on('headers', (lines, incoming) => {
      for (const cookie of this.answers.get(incoming)?.getSetCookie() ?? []) {
        lines.push(`Set-Cookie: ${cookie}`)
      }
    })
  }

  async upgrade(incoming: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    if (this.sockets.clients.size >= LIMITS.sockets) {
      return writeResponse(
        socket,
        new Response(`This server holds at most ${LIMITS.sockets} WebSockets`, { status: 503 }),
      )
    }
    const left = new AbortController()
    socket.once('close', () => left.abort())
    let accepted: WSEvents<WebSocket> | undefined
    const upgradeWebSocket = defineWebSocketHelper<WebSocket>((_, events) => {
      accepted = events
      return new Response(null)
    })
    const request = toRequest(incoming, left.signal)
    const response = await this.fetch(request, { incoming, upgradeWebSocket })
    const events = accepted
    if (!events) return writeResponse(socket, response)
    this.answers.set(incoming, response.headers)
    this.sockets.handleUpgrade(incoming, socket, head, (ws) => connect(ws, events, request.url))
  }

  /** Says goodbye without waiting for an answer, which a stalled client would never give. */
  close(): void {
    for (const ws of this.sockets.clients) {
      ws.close(CLOSE_CODES.goingAway)
      ws.terminate()
    }
  }
}
