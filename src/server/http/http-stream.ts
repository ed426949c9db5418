import {
  type BinaryConfig,
  type NdjsonConfig,
  type SseConfig,
  streamContentType,
} from '../../contract/index.js'
import { encodeJson } from '../../protocols/index.js'
import type { Answer } from '../pipeline/call.js'
import type { Channel, Message } from '../pipeline/channel.js'
import { bindingsOf } from '../request/context.js'
import { FLUSH_MS } from '../request/socket.js'
import type { Outgoing } from './outgoing.js'

const oneLine = (text: string): string => text.replace(/[\r\n\0]/g, ' ')

function sseEvent({ event = 'message', data, id, retry }: Message): string {
  const idLine = id === undefined ? '' : `id: ${oneLine(String(id))}\n`
  const retryLine = retry === undefined ? '' : `retry: ${Math.round(retry)}\n`
  return `event: ${oneLine(event)}\ndata: ${encodeJson(data)}\n${idLine}${retryLine}\n`
}

const ndjsonLine = ({ data }: Message): string => `${encodeJson(data)}\n`

/** The body of an SSE, NDJSON or binary stream, fed by its channel. */
export function httpStream(
  channel: Channel,
  stream: SseConfig | NdjsonConfig | BinaryConfig,
  answer: Answer,
): Outgoing {
  const headers = {
    'content-type': streamContentType(stream),
    'cache-control': 'no-cache',
    'x-accel-buffering': 'no',
    ...answer.headers,
  }
  const { connection } = channel.call
  const left = connection.signal()
  if (connection.context.req.method === 'HEAD' || left.aborted) {
    channel.close()
    return { answer, status: answer.status, headers, body: null }
  }
  const leave = (): void => channel.close()
  left.addEventListener('abort', leave, { signal: channel.signal })
  const encodeMessage = stream.transport === 'sse' ? sseEvent : ndjsonLine
  const encoder = new TextEncoder()
  let isCancelled = false
  const start = (controller: ReadableStreamDefaultController<Uint8Array>): void =>
    channel.attach({
      write(message) {
        const chunk = message.raw ?? encodeMessage(message)
        controller.enqueue(typeof chunk === 'string' ? encoder.encode(chunk) : chunk)
        return typeof chunk === 'string' ? chunk : undefined
      },
      unread: () => -(controller.desiredSize ?? 0),
      close() {
        if (!isCancelled) controller.close()
      },
      cut() {
        const hasSocket = !!bindingsOf(connection.context).incoming
        setTimeout(
          () => (hasSocket ? connection.drop() : controller.error(new TypeError('terminated'))),
          FLUSH_MS,
        )
      },
    })
  const cancel = (): void => {
    isCancelled = true
    leave()
  }
  const body = new ReadableStream<Uint8Array>(
    { start, cancel },
    { highWaterMark: 0, size: (chunk) => chunk.length },
  )
  return { answer, status: answer.status, headers, body }
}
