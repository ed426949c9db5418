import { NetworkError } from './errors.js'
import type { CallArgs, SocketStatus } from './options.js'
import { backoffDelay, onAbort } from './timing.js'
import { resolveUrl } from './url.js'

export interface Socket {
  /** Throws unless the socket is open. */
  sendRaw(data: string | ArrayBuffer | Blob): void
  /** Closes for good. */
  close(code?: number, reason?: string): void
  readonly readyState: number
}

export interface SocketEvents {
  /** `connecting` comes again at each reconnection; `closed` is the last. */
  status(status: SocketStatus, failure?: NetworkError): void
  frame(data: unknown): void
  error?(error: Error): void
}

export const OPEN = 1
/** A normal closure, and one that gave no code. */
const ON_PURPOSE = [1000, 1005]

/** A WebSocket that connects again, if asked to, unless either side closed it on purpose. */
export function openSocket(httpUrl: string, options: CallArgs, events: SocketEvents): Socket {
  const url = resolveUrl(httpUrl).href.replace(/^http/, 'ws')
  const target = { url, method: 'get' }
  let socket: WebSocket
  let failures = 0
  let isEnding = false
  let timer: ReturnType<typeof setTimeout> | undefined

  const finish = (failure?: NetworkError): void => {
    timer = undefined
    stopListening()
    events.status('closed', failure)
  }
  const connect = (): void => {
    timer = undefined
    const Class = (options.WebSocket ?? globalThis.WebSocket) as typeof WebSocket | undefined
    try {
      if (!Class) throw new Error('There is no global WebSocket; pass one as the WebSocket option')
      socket = options.protocols ? new Class(url, options.protocols) : new Class(url)
    } catch (cause) {
      throw new NetworkError(
        cause instanceof Error ? cause.message : 'WebSocket connection failed',
        {
          ...target,
          cause,
        },
      )
    }
    socket.addEventListener('open', () => {
      failures = 0
      events.status('open')
    })
    socket.addEventListener('message', ({ data }) => events.frame(data))
    socket.addEventListener('error', () =>
      events.error?.(new NetworkError('WebSocket error occurred', target)),
    )
    socket.addEventListener('close', ({ code, reason }) => {
      if (isEnding || ON_PURPOSE.includes(code)) return finish()
      const failure = new NetworkError(
        `WebSocket closed with code ${code} ${reason ?? ''}`.trim(),
        target,
      )
      const wait = backoffDelay(options.reconnect, failures++)
      if (wait === undefined) return finish(failure)
      timer = setTimeout(connect, wait)
      events.status('connecting', failure)
    })
  }
  const close: Socket['close'] = (...details) => {
    if (isEnding) return
    isEnding = true
    clearTimeout(timer)
    if (timer) finish()
    else socket.close(...details)
  }

  connect()
  const stopListening = onAbort(options.signal, () => queueMicrotask(close))
  events.status('connecting')
  return {
    sendRaw(data) {
      if (socket.readyState !== OPEN)
        throw new Error(`WebSocket is not open. Current state: ${socket.readyState}`)
      socket.send(data)
    },
    close,
    get readyState() {
      return socket.readyState
    },
  }
}
