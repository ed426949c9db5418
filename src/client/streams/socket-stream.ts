import type { $ZodError } from 'zod/v4/core'
import type { Values } from '../../objects.js'
import { encodeSmallJson, readSocketMessage, writeSocketMessage } from '../../protocols/index.js'
import { withQuery } from '../core/encode-request.js'
import { ApiError, messageError, ValidationError } from '../core/errors.js'
import { addTo } from '../core/interceptors.js'
import type { CallArgs, ClientState, Operation, SocketRoute } from '../core/options.js'
import { createQueue, type Queue } from '../core/queue.js'
import { withParam } from '../core/request.js'
import { OPEN, openSocket, type Socket, type SocketEvents } from '../core/socket.js'
import { buildUrl } from '../core/url.js'

type Received =
  | { type: 'message'; event?: string; data: unknown }
  | { type: 'binary'; data: ArrayBuffer | Blob }
  | { type: 'error'; error: Error; raw?: string }

function readFrame({ server = [] }: SocketRoute, frame: unknown): Received {
  if (typeof frame !== 'string') {
    // A view may share its buffer with other data.
    const bytes =
      ArrayBuffer.isView(frame) && new Uint8Array(frame.buffer, frame.byteOffset, frame.byteLength)
    return { type: 'binary', data: bytes ? bytes.slice().buffer : (frame as Blob) }
  }
  const message = readSocketMessage(server, frame)
  if ('schema' in message)
    return { type: 'message', ...(message.event && { event: message.event }), data: message.data }
  let error = message.error ?? new Error(message.problem)
  try {
    // This is how a mock server refuses a message.
    const { event, data: body } = Object(JSON.parse(frame))
    if (event === 'error' && body?.message) error = new ApiError(body.message, 400, { body })
  } catch (cause) {
    error = cause instanceof Error ? cause : new Error('Failed to parse WebSocket message as JSON')
  }
  return { type: 'error', error, raw: frame }
}

const connect = (route: SocketRoute, options: CallArgs, events: SocketEvents): Socket =>
  openSocket(
    withQuery(buildUrl(route, options, options.param), route, options.query),
    options,
    events,
  )

/** A socket as one sequence of chunks: statuses, messages and errors. */
async function openChunkSocket(route: SocketRoute, options: CallArgs): Promise<object> {
  let socket: Socket
  const { push, end, items } = createQueue<object>(() => socket.close(), options.bufferLimit)
  try {
    socket = connect(route, options, {
      status(status) {
        push({ type: 'status', status })
        if (status === 'closed') end()
      },
      frame: (frame) => push(readFrame(route, frame)),
      error: (error) => push({ type: 'error', error }),
    })
  } catch (error) {
    return { error }
  }
  const send = (message: unknown): void => socket.sendRaw(encodeSmallJson(message))
  return { data: items, controller: Object.assign(socket, { send }) }
}

type Message = Extract<Received, { type: 'message' }>

/**
 * A socket with listeners by event. Messages wait for the first listener, and sent ones for the
 * connection.
 */
function openEventSocket(route: SocketRoute, options: CallArgs): object {
  const { onError, onStatus, onBinary, bufferLimit } = options
  const close = (): void => socket.close()
  const backlog = createQueue<Message | Error>(close, bufferLimit)
  const listeners = new Set<(message: Message) => void>()
  const loops = new Set<Queue<unknown>>()
  const unsent: string[] = []
  let isClosed = false
  let dispatching: Promise<void> | undefined

  const report = (error: unknown): void => (onError ?? console.error)(error as Error)
  const endLoops = (error?: unknown): void => {
    if (error && !loops.size) report(error)
    for (const loop of loops) loop.end(error)
  }
  const dispatch = async (): Promise<void> => {
    for await (const message of backlog.items) {
      if (message instanceof Error) endLoops(message)
      else
        for (const listener of listeners) {
          try {
            listener(message)
          } catch (error) {
            report(error)
          }
        }
    }
  }
  const listen = (listener: (message: Message) => void): (() => void) => {
    dispatching ??= dispatch().then(endLoops, endLoops)
    return addTo(listeners, listener)
  }
  const socket = connect(route, options, {
    status(status, failure) {
      if (status === 'open') for (const text of unsent.splice(0)) socket.sendRaw(text)
      isClosed = status === 'closed'
      if (isClosed) backlog.end(failure)
      onStatus?.(status)
    },
    frame(frame) {
      const received = readFrame(route, frame)
      if (received.type === 'binary') onBinary?.(received.data)
      else if (received.type === 'message') backlog.push(received)
      else (onError ?? backlog.push)(messageError(received.error, frame))
    },
  })

  return Object.assign(socket, {
    on: (name: string, listener: (data: unknown) => void) =>
      listen(({ event = 'message', data }) => event === name && listener(data)),
    send(first: unknown, data?: unknown) {
      const { client = [] } = route
      const text = Array.isArray(client)
        ? writeSocketMessage(undefined, first, client)
        : writeSocketMessage(`${first}`, data, client)
      const checked = readSocketMessage(client, text)
      if ('problem' in checked)
        throw new ValidationError(
          checked.problem,
          (checked.error ?? checked) as $ZodError,
          'request',
        )
      if (socket.readyState === OPEN || isClosed) socket.sendRaw(text)
      else unsent.push(text)
    },
    [Symbol.asyncIterator]() {
      const loop = createQueue(close, bufferLimit)
      loops.add(loop)
      listen(({ event, data }) => loop.push(event ? { event, data } : data))
      dispatching?.then(() => loop.end())
      return loop.items
    },
  })
}

export function socketOperation(
  client: ClientState,
  route: SocketRoute,
  param?: Values,
): Operation {
  const optionsFor = (args?: CallArgs): CallArgs =>
    withParam({ ...client.defaults, ...args }, param)
  return Object.assign((args?: CallArgs) => openEventSocket(route, optionsFor(args)), {
    $ws: (args?: CallArgs) => openChunkSocket(route, optionsFor(args)),
  })
}
