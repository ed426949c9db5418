import type { ZodType } from 'zod'
import { messageKinds } from '../../contract/message-kinds.js'
import { bodySchemaOf, replyOf, successStatus } from '../../server/data/fakes.js'
import { createContext } from '../../server/handlers/context.js'
import { endAfter } from '../../server/handlers/stream-mock.js'
import type { Answer, Call } from '../../server/pipeline/call.js'
import type { Runtime } from '../../server/runtime/runtime.js'
import { isMockDashEndpoint } from './detect.js'
import { expandMock, lenientAnswer } from './http-mock.js'
import { setSocketMock } from './socket-mock.js'
import { mockDashStream } from './stream-mock.js'

const STREAMING: Answer = { status: 200, source: 'mock' }

async function runMock(runtime: Runtime, call: Call, mock: unknown): Promise<Answer> {
  const {
    channel,
    operation: { definition },
  } = call
  const context = await createContext(runtime, call)
  if (!channel || definition.kind !== 'stream')
    return lenientAnswer(runtime, call, await expandMock(call, mock, context))
  if (definition.transport === 'websocket') setSocketMock(channel, mock, context)
  else {
    const stream = mockDashStream(channel, definition.transport)
    const running = (async () => (mock as (context: object) => unknown)({ ...context, stream }))()
    endAfter(
      channel,
      running.then(stream.close, (error) => channel.report(error)),
    )
  }
  return STREAMING
}

/** The answer of a mock that was set with `defineMock`, if the endpoint has one. */
export function mockDashAnswer(runtime: Runtime, call: Call): Promise<Answer> | undefined {
  const { source } = call.operation
  const mock = isMockDashEndpoint(source) ? source.getMock() : undefined
  return mock === undefined ? undefined : runMock(runtime, call, mock)
}

/** What mock-dash answers for an endpoint without a mock, where that is no error. */
export function mockDashFallback(runtime: Runtime, call: Call): Promise<Answer> | undefined {
  const { operation, channel } = call
  const { definition, source } = operation
  const { zodToMock } = runtime.options
  const transport = definition.kind === 'stream' ? definition.transport : undefined
  if (transport === 'binary' && isMockDashEndpoint(source))
    channel?.push({ raw: Uint8Array.of(1, 2, 3, 4) }, 'fake')
  else if (!zodToMock || operation.service || transport === 'binary' || transport === 'websocket')
    return undefined
  else if (!channel) {
    const schema = bodySchemaOf(replyOf(operation, successStatus(operation)))
    return lenientAnswer(runtime, call, schema && zodToMock(schema as ZodType))
  } else
    for (const { event, schema } of messageKinds(operation))
      channel.push({ event, data: zodToMock(schema as ZodType) }, 'mock')
  channel?.close()
  return Promise.resolve(STREAMING)
}
