import { messageKinds } from '../../contract/index.js'
import { encodeJson } from '../../protocols/index.js'
import type { Channel } from '../../server/index.js'
import { checkMessage, type Message, MockError } from '../../server/index.js'

/** Fails in mock-dash's words for a message that the contract forbids. */
export function checked(channel: Channel, message: Message, problem: string): Message {
  try {
    checkMessage(channel.call.operation, message)
    return message
  } catch (cause) {
    throw Object.assign(new MockError(problem, 400), { cause })
  }
}

async function sseMessage(
  channel: Channel,
  { event = 'message', data, id, retry }: Message,
): Promise<Message> {
  if (!messageKinds(channel.call.operation).some((kind) => kind.event === event)) {
    throw new MockError(`Unknown SSE event name: "${event}"`, 400)
  }
  return checked(
    channel,
    { event, data: data instanceof Promise ? await data : data, id, retry },
    'Invalid SSE message',
  )
}

function rawChunk(channel: Channel, transport: string, given: unknown): string | Uint8Array {
  if (given instanceof Uint8Array) return given
  if (transport === 'ndjson') checked(channel, { data: given }, 'Invalid JSON stream item')
  return typeof given === 'string' ? given : encodeJson(given)
}

/** The `stream` of a mock-dash mock, which has the members of Hono's. */
export function mockDashStream(channel: Channel, transport: string): { close(): Promise<void> } {
  let hasClosed = false
  const isAborted = (): boolean => channel.signal.aborted && !hasClosed
  const sendRaw = (raw: string | Uint8Array): Promise<void> => channel.send({ raw }, 'mock')
  const stream = {
    async write(given: unknown): Promise<unknown> {
      await (transport === 'sse'
        ? channel.send(await sseMessage(channel, given as Message), 'mock')
        : sendRaw(rawChunk(channel, transport, given)))
      return stream
    },
    async writeln(given: unknown): Promise<unknown> {
      const raw = rawChunk(channel, transport, given)
      await (typeof raw === 'string'
        ? sendRaw(`${raw}\n`)
        : Promise.all([sendRaw(raw), sendRaw('\n')]))
      return stream
    },
    async pipe(readable: ReadableStream<Uint8Array | string>): Promise<void> {
      for await (const chunk of readable) await sendRaw(chunk)
    },
    sleep: (ms: number): Promise<void> => channel.sleep(ms),
    async close(): Promise<void> {
      hasClosed ||= !channel.signal.aborted
      channel.close()
    },
    abort: (): void => channel.close(),
    onAbort(listener: () => unknown): void {
      channel.closed.then(() => isAborted() && listener()).catch((error) => channel.report(error))
    },
    get aborted(): boolean {
      return isAborted()
    },
    get closed(): boolean {
      return channel.signal.aborted
    },
  }
  return stream
}
