import type { NdjsonConfig, SseConfig, WebSocketConfig } from '../contract/index.js'
import type { Issue } from '../errors.js'
import { compareFrame, compareStream } from './compare-messages.js'
import { type BackEnd, type Finding, findingOf } from './finding.js'

/** A stream is judged by its first few messages, or by those that come in this time. */
const MESSAGES_TO_READ = 3
const LISTENING_MS = 2000

const judge = (messages: Issue[][]): Finding =>
  messages.length
    ? findingOf(messages.flat())
    : { outcome: 'unverified', reason: `It opened, but sent nothing in ${LISTENING_MS / 1000} s` }

export async function listenToStream(
  stream: SseConfig | NdjsonConfig,
  body: ReadableStream<Uint8Array>,
): Promise<Finding> {
  const messages: Issue[][] = []
  const signal = AbortSignal.timeout(LISTENING_MS)
  try {
    const untilTimeout = body.pipeThrough(new TransformStream(), { signal })
    for await (const { issues } of compareStream(stream, untilTimeout)) {
      messages.push(issues)
      if (messages.length === MESSAGES_TO_READ) break
    }
  } catch (error) {
    if (!signal.aborted) throw error
  }
  return judge(messages)
}

/** Opens a WebSocket and sends nothing. Gives the status alone where the upgrade is refused. */
export async function listenToSocket(
  stream: WebSocketConfig,
  url: string,
  { headers, timeoutMs }: BackEnd,
): Promise<Finding | number> {
  const { WebSocket } = await import('ws')
  const socket = new WebSocket(url.replace(/^http/, 'ws'), { headers, handshakeTimeout: timeoutMs })
  const messages: Issue[][] = []
  let timer: ReturnType<typeof setTimeout> | undefined
  return new Promise<Finding | number>((resolve, reject) => {
    const end = (): void => resolve(judge(messages))
    socket.on('error', reject).on('close', end)
    socket.on('unexpected-response', (_, { statusCode = 0 }) => resolve(statusCode))
    socket.on('open', () => {
      timer = setTimeout(end, LISTENING_MS)
    })
    socket.on('message', (data, isBinary) => {
      messages.push(isBinary ? [] : compareFrame(stream, data.toString()))
      if (messages.length === MESSAGES_TO_READ) end()
    })
  }).finally(() => {
    clearTimeout(timer)
    socket.terminate()
  })
}
