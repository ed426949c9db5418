import type { Context } from 'hono'
import type { MessageKind, Operation } from '../../contract/index.js'
import { messageKinds, streamContentType, transportOf } from '../../contract/index.js'
import type { FakeResult } from '../../fake/index.js'
import { placeOf, randomAt } from '../../fake/index.js'
import { wouldMislead } from '../../world/index.js'
import { fakeFor, placeOfCall } from '../data/fakes.js'
import { sampleFile } from '../data/sample-files.js'
import type { Call } from '../pipeline/call.js'
import type { Channel, Message } from '../pipeline/channel.js'
import { aboutRealRecords } from './live.js'

const DEFAULT_INTERVAL_MS = 1000
const CHUNK_BYTES = 1024

type MessageMaker = (position: number) => Message

/** The message at one position of a call's stream. The same seed and request give the same run. */
export function fakeMessage(
  call: Call,
  { event, schema }: MessageKind,
  position: number | string,
  overrides?: unknown,
): FakeResult {
  const place = placeOf(placeOfCall(call), 'message', position)
  return fakeFor(call, schema, { name: event, overrides, place })
}

const isKind = (kind: { event?: string; schema?: unknown }, named: unknown): boolean =>
  kind.event === named || kind.schema === named

/** Answers the client messages that the contract pairs with replies. Gives the remaining kinds. */
function answerRequests(channel: Channel, kinds: MessageKind[]): MessageKind[] {
  const { definition } = channel.call.operation
  if (definition.kind !== 'stream' || definition.transport !== 'websocket') return kinds
  const replies = definition.replies ?? []
  let asked = 0
  channel.listen((message) => {
    const reply = replies.find(({ to }) => isKind(message, to))
    const kind = reply && kinds.find((candidate) => isKind(candidate, reply.with))
    if (!kind) return
    const data = fakeMessage(channel.call, kind, `reply ${asked++}`).value
    channel.push({ event: kind.event, data }, 'fake')
  })
  return kinds.filter((kind) => !replies.some((reply) => isKind(kind, reply.with)))
}

function randomChunks(call: Call): MessageMaker {
  const random = randomAt(placeOfCall(call))
  return () => ({ raw: Uint8Array.from({ length: CHUNK_BYTES }, () => random() * 256) })
}

/** What makes the messages that are sent unasked. Nothing where there are none. */
function messageMaker(channel: Channel): MessageMaker | undefined {
  const { call } = channel
  const { operation } = call
  const transport = transportOf(operation)
  if (transport === 'binary') return randomChunks(call)
  const unasked = answerRequests(channel, messageKinds(operation))
  const { model } = call.world.engine()
  const harmless = unasked.filter((kind) => !wouldMislead(model, operation, kind))
  const kinds = harmless.length ? harmless : unasked
  if (!kinds.length || call.style === 'empty') return undefined
  return (position) => {
    const kind = kinds[position % kinds.length] as MessageKind
    const id = transport === 'sse' ? String(position + 1) : undefined
    const fake = fakeMessage(call, kind, position).value
    return { event: kind.event, data: aboutRealRecords(call, kind, fake, position), id }
  }
}

/** The document or picture that a binary stream declares. Unlike other streams, it has an end. */
function streamedFile({ definition }: Operation): Uint8Array | undefined {
  if (definition.kind !== 'stream' || definition.transport !== 'binary') return undefined
  return sampleFile(streamContentType(definition))
}

/** Where a client that reconnects left off. */
function firstPosition({ req }: Context): number {
  const lastId = req.header('last-event-id') ?? ''
  return /^\d{1,15}$/.test(lastId) ? Number(lastId) : 0
}

async function pushUntilClosed(channel: Channel, intervalMs: number): Promise<void> {
  const { operation, connection } = channel.call
  const file = streamedFile(operation)
  if (file) {
    channel.push({ raw: file }, 'fake')
    channel.close()
    return
  }
  const messageAt = messageMaker(channel)
  if (!messageAt) return
  for (let position = firstPosition(connection.context); !channel.signal.aborted; position++) {
    await channel.send(messageAt(position), 'fake')
    await channel.sleep(intervalMs)
  }
}

/** Sends fresh valid messages, the first at once, until the client leaves. */
export function pushFakes(channel: Channel, intervalMs = DEFAULT_INTERVAL_MS): void {
  channel.isFaked = true
  pushUntilClosed(channel, intervalMs).catch((error) => {
    channel.report(error)
    channel.close()
  })
}
