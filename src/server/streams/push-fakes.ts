import type { Context } from 'hono'
import type { MessageKind, Operation } from '../../contract/index.js'
import { messageKinds, streamContentType, transportOf } from '../../contract/index.js'
import { randomAt } from '../../fake/index.js'
import { timeOfNextWrite, wouldMislead } from '../../world/index.js'
import { placeOfCall } from '../data/fakes.js'
import { sampleFile } from '../data/sample-files.js'
import type { Call } from '../pipeline/call.js'
import type { Channel, Message } from '../pipeline/channel.js'
import { fakeMessage } from './fake-message.js'
import { Flow } from './flowing-messages.js'
import { replyMessages } from './reply-messages.js'

const DEFAULT_INTERVAL_MS = 1000
/** A client waits for the answer to its POST, so that comes at the pace of fast typing. */
const ANSWER_INTERVAL_MS = 40
const CHUNK_BYTES = 1024
const CHUNKS_IN_AN_ANSWER = 8

const isAnswer = ({ definition }: Operation): boolean =>
  definition.kind === 'stream' && definition.method !== 'GET'

const isKind = (kind: { event?: string; schema?: unknown }, named: unknown): boolean =>
  kind.event === named || kind.schema === named

/** Answers the client messages that the contract pairs with replies. Gives the kinds that do so. */
function answerRequests(channel: Channel): MessageKind[] {
  const { operation } = channel.call
  const { definition } = operation
  if (definition.kind !== 'stream' || definition.transport !== 'websocket') return []
  const kinds = messageKinds(operation)
  const replies = definition.replies ?? []
  let asked = 0
  channel.listen((message) => {
    const reply = replies.find(({ to }) => isKind(message, to))
    const kind = reply && kinds.find((candidate) => isKind(candidate, reply.with))
    if (!kind) return
    const data = fakeMessage(channel.call, kind, `reply ${asked++}`).value
    channel.push({ event: kind.event, data }, 'fake')
  })
  return kinds.filter((kind) => replies.some((reply) => isKind(kind, reply.with)))
}

/** The document or picture that a binary stream declares. */
function streamedFile({ definition }: Operation): Uint8Array | undefined {
  if (definition.kind !== 'stream' || definition.transport !== 'binary') return undefined
  return sampleFile(streamContentType(definition))
}

function* randomChunks(call: Call): Generator<Message> {
  const random = randomAt(placeOfCall(call))
  const count = isAnswer(call.operation) ? CHUNKS_IN_AN_ANSWER : Infinity
  for (let sent = 0; sent < count; sent++) {
    yield { raw: Uint8Array.from({ length: CHUNK_BYTES }, () => random() * 256) }
  }
}

/** Where a client that reconnects left off. */
function firstPosition({ req }: Context): number {
  const lastId = req.header('last-event-id') ?? ''
  return /^\d{1,15}$/.test(lastId) ? Number(lastId) : 0
}

/** The real time, or the world's. That moves a second at least, since many moments show no less. */
function clockOf(call: Call, intervalMs: number): (position: number) => number {
  const session = call.world.openSession()
  if (session.hasRealTime) return () => Date.now()
  const start = timeOfNextWrite(session)
  return (position) => start + position * Math.max(intervalMs, DEFAULT_INTERVAL_MS)
}

/** The messages that are sent unasked. */
function messagesOf(channel: Channel, intervalMs: number): Iterable<Message> {
  const { call } = channel
  const { operation } = call
  if (transportOf(operation) === 'binary') return randomChunks(call)
  const answering = answerRequests(channel)
  if (call.style === 'empty') return []
  const { model } = call.world.engine()
  const plan = model.planOf(operation)
  if (plan.kind === 'reply') return replyMessages(call, plan)

  const flow = new Flow(call, clockOf(call, intervalMs))
  const from = firstPosition(call.connection.context)
  if (plan.kind === 'finite') return flow.finite(plan, from)
  const unasked = plan.messages.filter(
    (kind) =>
      !answering.some(({ event, schema }) => event === kind.event && schema === kind.schema),
  )
  const harmless = unasked.filter((kind) => !wouldMislead(model, operation, kind))
  const kinds = harmless.length ? harmless : unasked
  return kinds.length ? flow.endless(kinds, from) : []
}

async function pushAll(channel: Channel, intervalMs: number): Promise<void> {
  const { operation } = channel.call
  const file = streamedFile(operation)
  if (file) {
    channel.push({ raw: file }, 'fake')
    channel.close()
    return
  }
  let hasSent = false
  for (const message of messagesOf(channel, intervalMs)) {
    await channel.send(message, 'fake')
    hasSent = true
    await channel.sleep(intervalMs)
    if (channel.signal.aborted) return
  }
  // A socket stays open for the client's messages, and a stream without fakes for news of writes.
  const isOverHttp = !operation.service && transportOf(operation) !== 'websocket'
  if (isOverHttp && (hasSent || isAnswer(operation))) channel.close()
}

/** Sends valid messages, the first at once, until the stream ends or the client leaves. */
export function pushFakes(channel: Channel, intervalMs?: number): void {
  const usualMs = isAnswer(channel.call.operation) ? ANSWER_INTERVAL_MS : DEFAULT_INTERVAL_MS
  channel.isFaked = true
  pushAll(channel, intervalMs ?? usualMs).catch((error) => {
    channel.report(error)
    channel.close()
  })
}
