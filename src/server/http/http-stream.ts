import {
  type BinaryConfig,
  type NdjsonConfig,
  type SseConfig,
  streamContentType,
} from '../../contract/index.js'
import { ownValue } from '../../objects.js'
import { encodeJson, RECORD_SEPARATOR } from '../../protocols/index.js'
import { longIntegers, type Schema, typeOf } from '../../schema/index.js'
import type { Answer } from '../pipeline/call.js'
import type { Channel, Message } from '../pipeline/channel.js'
import { bindingsOf } from '../request/context.js'
import { FLUSH_MS } from '../request/socket.js'
import type { Outgoing } from './outgoing.js'

const oneLine = (text: string): string => text.replace(/[\r\n\0]/g, ' ')

/** Whether an event's data goes as it is. mock-dash writes all data as JSON. */
function isBareText(data: unknown, schema: Schema | undefined, stream: object): data is string {
  if (typeof data !== 'string' || 'compat' in stream) return false
  const isTextSchema = !schema || /^(string|enum|literal|template_literal)$/.test(typeOf(schema))
  // The client would take the quotes off a text that is a JSON string itself.
  return isTextSchema && !/^\s*".*"\s*$/s.test(data)
}

function sseEvent(stream: SseConfig, { event = 'message', data, id, retry }: Message): string {
  const schema = ownValue(stream.events, event)
  const text = isBareText(data, schema, stream)
    ? data.replace(/\r\n?|\n/g, '\ndata: ')
    : longIntegers.stringify(data, schema, encodeJson)
  const idLine = id === undefined ? '' : `id: ${oneLine(String(id))}\n`
  const retryLine = retry === undefined ? '' : `retry: ${Math.round(retry)}\n`
  return `event: ${oneLine(event)}\ndata: ${text}\n${idLine}${retryLine}\n`
}

function jsonLine(stream: NdjsonConfig | BinaryConfig, { data }: Message): string {
  const start = stream.contentType?.includes('json-seq') ? RECORD_SEPARATOR : ''
  const schema = stream.transport === 'ndjson' ? stream.item : undefined
  return `${start}${longIntegers.stringify(data, schema, encodeJson)}\n`
}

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
  const encodeMessage = (message: Message): string =>
    stream.transport === 'sse' ? sseEvent(stream, message) : jsonLine(stream, message)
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
