import type { StreamDefinition } from '../../contract/index.js'
import { type MessageKind, messageKinds, streamContentType } from '../../contract/index.js'
import type { FakeResult } from '../../fake/index.js'
import { placeOf, randomAt } from '../../fake/index.js'
import { fakeFor, placeOfCall } from '../data/fakes.js'
import { sampleFile } from '../data/sample-files.js'
import { sessionFor } from '../data/world.js'
import type { Call } from '../pipeline/call.js'
import type { Channel } from '../pipeline/channel.js'
import type { Runtime } from '../runtime/runtime.js'
import { aboutRealRecords } from './live.js'
import type { Message } from './messages.js'

const DEFAULT_INTERVAL_MS = 1000
const CHUNK_BYTES = 1024

/** The message at one position of a call's stream. The same seed and request give the same run of them. */
export function fakeMessage(
  runtime: Runtime,
  call: Call,
  { event, schema }: MessageKind,
  position: number | string,
  overrides?: unknown,
): FakeResult {
  return fakeFor(runtime, call, schema, {
    name: event,
    overrides,
    place: placeOf(placeOfCall(call), 'message', position),
  })
}

const isKind = (kind: { event?: string; schema?: unknown }, named: unknown): boolean =>
  kind.event === named || kind.schema === named

/** Answers the client messages that the contract pairs with replies. Gives the kinds that are left to send unasked. */
function answerRequests(
  runtime: Runtime,
  call: Call,
  channel: Channel,
  stream: StreamDefinition,
  kinds: MessageKind[],
): MessageKind[] {
  const replies = (stream.transport === 'websocket' && stream.replies) || []
  let asked = 0
  channel.listen((message) => {
    const reply = replies.find(({ to }) => isKind(message, to))
    const kind = reply && kinds.find((candidate) => isKind(candidate, reply.with))
    if (kind)
      channel.push(
        { event: kind.event, data: fakeMessage(runtime, call, kind, `reply ${asked++}`).value },
        'fake',
      )
  })
  return kinds.filter((kind) => !replies.some((reply) => isKind(kind, reply.with)))
}

function messageMaker(
  runtime: Runtime,
  call: Call,
  channel: Channel,
): ((position: number) => Message) | undefined {
  const { definition } = call.operation
  const transport = definition.kind === 'stream' ? definition.transport : undefined
  if (transport === 'binary') {
    const random = randomAt(placeOfCall(call))
    return () => ({ raw: Uint8Array.from({ length: CHUNK_BYTES }, () => random() * 256) })
  }
  const declared = messageKinds(call.operation)
  const unasked =
    definition.kind === 'stream'
      ? answerRequests(runtime, call, channel, definition, declared)
      : declared
  const harmless = unasked.filter((kind) => !runtime.engine.wouldMislead(call.operation, kind))
  const kinds = harmless.length ? harmless : unasked
  if (!kinds.length || call.style === 'empty') return undefined
  return (position) => {
    const kind = kinds[position % kinds.length] as MessageKind
    const id = transport === 'sse' ? String(position + 1) : undefined
    const fake = fakeMessage(runtime, call, kind, position).value
    return {
      event: kind.event,
      data: aboutRealRecords(runtime, call, sessionFor(runtime, call), kind, fake, position),
      id,
    }
  }
}

async function pushUntilClosed(runtime: Runtime, call: Call, channel: Channel): Promise<void> {
  const { definition } = call.operation
  // A document or a picture has an end.
  const file =
    definition.kind === 'stream' &&
    definition.transport === 'binary' &&
    sampleFile(streamContentType(definition))
  if (file) {
    channel.push({ raw: file }, 'fake')
    return channel.close()
  }
  const messageAt = messageMaker(runtime, call, channel)
  const resumeAt = Number(
    /^\d{1,15}$/.exec(call.connection.context.req.header('last-event-id') ?? '')?.[0] ?? 0,
  )
  for (let position = resumeAt; messageAt && !channel.signal.aborted; position++) {
    await channel.send(messageAt(position), 'fake')
    await channel.sleep(runtime.options.streamInterval ?? DEFAULT_INTERVAL_MS)
  }
}

/** Sends fresh valid messages, the first at once, until the client leaves. */
export function pushFakes(runtime: Runtime, call: Call, channel: Channel): void {
  channel.isFaked = true
  pushUntilClosed(runtime, call, channel).catch((error) => {
    channel.report(error)
    channel.close()
  })
}
