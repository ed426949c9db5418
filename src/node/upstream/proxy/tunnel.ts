import type { IncomingMessage } from 'node:http'
import type { Context } from 'hono'
import type { WSContext, WSEvents } from 'hono/ws'
import { WebSocket } from 'ws'
import type { RouteOperation } from '../../../contract/index.js'
import type { Answer } from '../../../server/index.js'
import { CLOSE_CODES, dropSocket, LIMITS, sendIfOpen, unreadBytes } from '../../../server/index.js'
import { headersForBrowser, headersOf } from '../traffic/headers.js'
import { CONNECTING_MS, type Forwarder } from './forwarder.js'

/** What watches the frames of a tunnel. */
export interface TunnelHooks {
  operation?: RouteOperation
  /** Gives what to send on of a text frame from the client, if anything. */
  fromClient(text: string, socket: WSContext): string | undefined
  fromBackEnd(text: string): void
  /** Hears of the client's socket opening and closing. */
  local?: WSEvents
}

function bridge(remote: WebSocket, { fromClient, fromBackEnd, local }: TunnelHooks): WSEvents {
  return {
    onOpen(event, socket) {
      local?.onOpen?.(event, socket)
      remote.on('message', (data: Buffer, isBinary) => {
        if (unreadBytes(socket) > LIMITS.unreadBytes) return remote.terminate()
        sendIfOpen(socket, isBinary ? data : data.toString())
        if (!isBinary) fromBackEnd(data.toString())
      })
      remote.on('close', (code, reason) => {
        if (code === CLOSE_CODES.abnormal) dropSocket(socket)
        else if (code === CLOSE_CODES.noStatus) socket.close()
        else socket.close(code, reason.toString())
      })
      if (remote.readyState === WebSocket.CLOSED) dropSocket(socket)
      remote.resume()
    },
    onMessage({ data }, socket) {
      const passed = typeof data === 'string' ? fromClient(data, socket) : (data as ArrayBuffer)
      if (remote.bufferedAmount > LIMITS.unreadBytes) remote.terminate()
      else if (passed !== undefined) remote.send(passed)
    },
    onClose(event, socket) {
      local?.onClose?.(event, socket)
      if (event.code === CLOSE_CODES.abnormal) remote.terminate()
      else if (event.code === CLOSE_CODES.noStatus) remote.close()
      else remote.close(event.code, event.reason)
    },
  }
}

/** Gives the back end's answer to the upgrade. Frames wait until the client's side is open. */
const opening = (remote: WebSocket): Promise<IncomingMessage> =>
  new Promise((resolve, reject) => {
    remote.on('error', reject).on('unexpected-response', (_, refusal) => resolve(refusal))
    remote.on('upgrade', (accepted) =>
      remote.once('open', () => {
        remote.pause()
        resolve(accepted)
      }),
    )
  })

/**
 * Joins a client's WebSocket to one at the back end. The client is accepted only once the back end
 * has accepted.
 */
export async function tunnel(
  forwarder: Forwarder,
  context: Context,
  hooks: TunnelHooks,
): Promise<Answer> {
  const { server } = forwarder
  const request = forwarder.prepare(context)
  const { address, headers } = request
  const offered = context.req.header('sec-websocket-protocol')?.split(/\s*,\s*/)
  let isBridged = false
  try {
    const remote = new WebSocket(address.origin.replace('http', 'ws') + address.target, offered, {
      headers,
      handshakeTimeout: CONNECTING_MS,
      maxPayload: LIMITS.bodyBytes,
    })
    const end = (): void => remote.terminate()
    const stopWaitingForClose = server.onClose(end)
    remote.on('close', stopWaitingForClose)
    context.req.raw.signal.addEventListener('abort', () => isBridged || end())
    const incoming = await opening(remote)
    if (incoming.statusCode !== 101) {
      return await forwarder.receive(context, request, incoming, [], hooks)
    }
    const events = bridge(remote, hooks)
    const onOpen: WSEvents['onOpen'] = (event, socket) => {
      isBridged = true
      events.onOpen?.(event, socket)
    }
    await server.acceptSocket(context, { ...events, onOpen })
    const response = new Response(null, {
      headers: headersForBrowser(context, headersOf(incoming), address),
    })
    return { status: 101, source: 'proxy', response }
  } catch (error) {
    return forwarder.unreachable(error)
  }
}
