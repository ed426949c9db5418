import type { WSContext } from 'hono/ws'
import type { SocketMessages, WebSocketConfig } from '../../contract/index.js'
import { describeIssues } from '../../errors.js'
import {
  readSocketMessage,
  type SocketMessage,
  type SocketProblem,
  writeSocketMessage,
} from '../../protocols/index.js'
import { accepts } from '../../schema/index.js'
import type { Answer } from '../pipeline/call.js'
import type { Channel, MessageWriter } from '../pipeline/channel.js'
import { CLOSE_CODES, dropSocket, frameText, sendIfOpen, unreadBytes } from '../request/socket.js'
import { LIMITS } from '../validation/limits.js'
import { parseBounded } from '../validation/parse-bounded.js'
import { excessOf } from '../validation/read-json.js'
import { toIssues } from '../validation/validate.js'
import type { Exchange } from './exchange.js'
import { record } from './send.js'

function bytesOf(data: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
  return data instanceof ArrayBuffer ? new Uint8Array(data) : undefined
}

const socketWriter = (socket: WSContext, stream: WebSocketConfig): MessageWriter => ({
  write({ event, data }) {
    const raw =
      (event === undefined && bytesOf(data)) || writeSocketMessage(event, data, stream.server)
    sendIfOpen(socket, raw)
    return typeof raw === 'string' ? raw : undefined
  },
  unread: () => unreadBytes(socket),
  close: (code = CLOSE_CODES.normal, reason) => socket.close(code, reason),
  cut: () => dropSocket(socket),
})

/** A binary frame is kept as it is where a schema wants that, and read as text otherwise. */
function readFrame(
  messages: SocketMessages,
  frame: unknown,
  text: string,
): SocketMessage | SocketProblem {
  const schema =
    typeof frame !== 'string' &&
    Array.isArray(messages) &&
    messages.find((bare) => accepts(bare, frame))
  if (schema) return { data: frame, schema }
  const problem = excessOf(text)
  return problem ? { problem, issues: [] } : readSocketMessage(messages, text, parseBounded)
}

/**
 * Hands a valid message to the listeners. A bad one gets an error message, and the socket stays
 * open.
 */
function receive(
  channel: Channel,
  stream: WebSocketConfig,
  socket: WSContext,
  frame: unknown,
): void {
  const text = frameText(frame)
  const read = readFrame(stream.client ?? [], frame, text)
  if ('problem' in read) {
    const issues = toIssues('message', read.issues)
    const reason = issues.length ? `${read.problem}: ${describeIssues(issues)}` : read.problem
    channel.note({ kind: 'received', source: 'refused', status: 400, text, reason, issues })
    if (unreadBytes(socket) > LIMITS.unreadBytes) dropSocket(socket)
    else sendIfOpen(socket, writeSocketMessage('error', { message: reason, issues }))
    return
  }
  channel.note({ kind: 'received', source: channel.isFaked ? 'fake' : 'mock', text })
  channel.hear(read, text.length)
}

/** Opens the WebSocket of a stream whose call was accepted. */
export async function acceptStreamSocket(
  exchange: Exchange,
  channel: Channel,
  stream: WebSocketConfig,
  answer: Answer,
): Promise<Response> {
  const own = answer.socketEvents
  // The handshake may yet fail, and then no event ever comes.
  const left = channel.call.connection.signal()
  left.addEventListener('abort', () => channel.close(), { signal: channel.signal })
  if (left.aborted) channel.close()
  const response = await exchange.runtime.host.acceptSocket(exchange.context, {
    onOpen(event, socket) {
      channel.attach(socketWriter(socket, stream))
      own?.onOpen?.(event, socket)
    },
    onMessage: ({ data }, socket) => receive(channel, stream, socket, data),
    onClose(event, socket) {
      channel.close()
      own?.onClose?.(event, socket)
    },
    onError: (event, socket) => own?.onError?.(event, socket),
  })
  record(exchange, { ...answer, status: 101 })
  return response
}
