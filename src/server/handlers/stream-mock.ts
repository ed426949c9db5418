import { messageKinds, transportOf } from '../../contract/index.js'
import { isPlainObject } from '../../objects.js'
import { describeProblem } from '../data/fakes.js'
import { isMockReply } from '../mocks/reply.js'
import type { SocketListening, StreamMethods } from '../mocks/stream-types.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Channel } from '../pipeline/channel.js'
import { CLOSE_CODES } from '../request/socket.js'
import { fakeMessage } from '../streams/fake-message.js'
import { MessageError, toMessage } from '../streams/messages.js'
import { isResponse, mockAnswer } from './mock-answer.js'

const LONGEST_CLOSE_REASON = 123

type Sender = (...given: unknown[]) => Promise<void>

/**
 * A mock need not await what it sends, so a failure is reported here and never left as an unhandled
 * rejection.
 */
function reporting<Given extends unknown[]>(
  channel: Channel,
  action: (...given: Given) => Promise<void>,
): (...given: Given) => Promise<void> {
  return (...given) => {
    const running = action(...given)
    running.catch((error) => channel.report(error))
    return running
  }
}

function broadcaster(channel: Channel, includesSelf: boolean): Sender {
  return reporting(channel, async (...given: unknown[]) => {
    const message = toMessage(channel.call.operation, given)
    for (const peer of channel.peers()) {
      if (includesSelf || peer !== channel) peer.push(message, 'mock')
    }
  })
}

/** RFC 6455 lets a server send the standard codes but for three, and those of applications. */
function isSendableCloseCode(code: number): boolean {
  const isStandard = code >= 1000 && code <= 1014
  const isReserved = code >= 1004 && code <= 1006
  const isOfApplication = code >= 3000 && code <= 4999
  return (isStandard && !isReserved) || isOfApplication
}

function checkClose(code: number, reason: string): void {
  const reasonBytes = new TextEncoder().encode(reason).length
  if (isSendableCloseCode(code) && reasonBytes <= LONGEST_CLOSE_REASON) return
  throw new RangeError(
    `ctx.close() takes a WebSocket close code, such as 1008 or 4001, and a reason of up to ${LONGEST_CLOSE_REASON} bytes`,
  )
}

/**
 * `ctx.fakeMessage`. It takes an event and overrides, or overrides alone where events have no
 * names.
 */
function messageFaker(call: Call): (first?: unknown, second?: unknown) => unknown {
  let made = 0
  return (first, second) => {
    const kinds = messageKinds(call.operation)
    const isNamed = kinds[0]?.event !== undefined
    const candidates = isNamed ? kinds.filter(({ event }) => event === first) : kinds
    const overrides = isNamed ? second : first
    const fakes = candidates.map((kind) => fakeMessage(call, kind, made, overrides))
    made++
    const valid = fakes.find(({ problem }) => !problem)
    if (valid) return valid.value
    const problem = fakes[0] && describeProblem(fakes[0])
    throw new MessageError(call.operation, problem ?? `the event "${first}" is not declared`)
  }
}

/** Fails for a listener that could never hear anything. */
function checkHeard({ operation: { definition } }: Call, event: string): void {
  const declared =
    definition.kind === 'stream' && definition.transport === 'websocket'
      ? definition.client
      : undefined
  const names = Array.isArray(declared) ? [] : Object.keys(declared ?? {})
  if (names.includes(event)) return
  const wayOut = names.length
    ? `Declared: ${names.join(', ')}.`
    : 'Bare messages are heard with ctx.on(listener).'
  throw new Error(`ctx.on(): the client sends no event "${event}". ${wayOut}`)
}

/** What the context of a stream's or subscription's mock has beyond the usual. */
export function streamMethods(channel: Channel): StreamMethods<unknown> & SocketListening<unknown> {
  const { call } = channel
  return {
    send: reporting(channel, async (...given: unknown[]) =>
      channel.send(toMessage(call.operation, given), 'mock'),
    ),
    broadcast: Object.assign(broadcaster(channel, true), { others: broadcaster(channel, false) }),
    fakeMessage: messageFaker(call),
    on(first: string | ((message: unknown) => unknown), second?: (data: unknown) => unknown) {
      if (typeof first === 'string') checkHeard(call, first)
      channel.listen(({ event, data }) => {
        if (typeof first === 'function') return first(event === undefined ? data : { event, data })
        return event === first ? second?.(data) : undefined
      })
    },
    sleep: reporting(channel, (ms: number) => channel.sleep(ms)),
    close(code = CLOSE_CODES.normal, reason = '') {
      checkClose(code, reason)
      channel.close(code, reason)
    },
    signal: channel.signal,
    closed: channel.closed,
  }
}

/**
 * Waits for a mock to finish. Then an HTTP stream ends, while a WebSocket stays open for its
 * listeners.
 */
export function endAfter(channel: Channel, running: Promise<unknown>): void {
  const staysOpen = transportOf(channel.call.operation) === 'websocket'
  void running.catch((error) => channel.report(error)).then(() => staysOpen || channel.close())
}

/**
 * The messages in what a mock gave. A timer or the like, which an arrow function returns by
 * accident, holds none.
 */
async function messagesIn(returned: unknown): Promise<Iterable<unknown> | AsyncIterable<unknown>> {
  if (returned instanceof Blob) return [new Uint8Array(await returned.arrayBuffer())]
  if (returned instanceof Uint8Array || typeof returned === 'string') return [returned]
  const holder: object = Object(returned)
  if (Symbol.iterator in holder || Symbol.asyncIterator in holder) {
    return returned as AsyncIterable<unknown>
  }
  return isPlainObject(returned) ? [returned] : []
}

async function sendReturned(channel: Channel, returned: unknown): Promise<void> {
  for await (const message of await messagesIn(returned)) {
    await channel.send(toMessage(channel.call.operation, [message]), 'mock')
    if (channel.signal.aborted) break
  }
}

/**
 * Starts the mock of a stream. Only what it throws or replies before its first wait can still
 * choose the status.
 */
export async function runStreamMock(channel: Channel, run: () => unknown): Promise<Answer> {
  const running = Promise.resolve(run())
  const early = await Promise.race([running, undefined])
  if (isMockReply(early) || isResponse(early)) return mockAnswer(channel.call, early)
  endAfter(
    channel,
    running.then((returned) => sendReturned(channel, returned)),
  )
  return { status: 200, source: 'mock' }
}
