import type { ZodType } from 'zod/v4'
import type { Operation } from '../../contract/index.js'
import { messageKinds, successSchemaOf, transportOf } from '../../contract/index.js'
import type { Schema } from '../../schema/index.js'
import type { Answer, Channel, Resolver } from '../../server/index.js'
import { createContext, endAfter } from '../../server/index.js'
import { isMockDashEndpoint } from './detect.js'
import { expandMock, lenientAnswer } from './http-mock.js'
import type { MockDashOptions } from './options.js'
import { mockDashSocketEvents } from './socket-mock.js'
import { mockDashStream } from './stream-mock.js'

const STREAMING: Answer = { status: 200, source: 'mock' }

const mockOf = ({ source }: Operation): unknown =>
  isMockDashEndpoint(source) ? source.getMock() : undefined

function startStreamMock(
  channel: Channel,
  transport: string,
  mock: unknown,
  context: object,
): void {
  const stream = mockDashStream(channel, transport)
  const run = async (): Promise<unknown> =>
    (mock as (context: object) => unknown)({ ...context, stream })
  endAfter(
    channel,
    run().then(stream.close, (error) => channel.report(error)),
  )
}

/** Runs a mock that was set with an endpoint's `defineMock`. */
export const defineMockResolver: Resolver = {
  name: 'mock',
  appliesTo: ({ operation }) => mockOf(operation) !== undefined,
  async answer(call) {
    const { channel, operation } = call
    const mock = mockOf(operation)
    const transport = transportOf(operation)
    const context = await createContext(call)
    if (!channel || !transport) return lenientAnswer(call, await expandMock(call, mock, context))
    if (transport === 'websocket') {
      return { ...STREAMING, socketEvents: mockDashSocketEvents(channel, mock, context) }
    }
    startStreamMock(channel, transport, mock, context)
    return STREAMING
  },
}

/** mock-dash sends four fixed bytes on a binary stream that has no mock. */
export const binaryStreamResolver: Resolver = {
  name: 'unmocked',
  appliesTo: ({ operation }) =>
    transportOf(operation) === 'binary' && isMockDashEndpoint(operation.source),
  async answer({ channel }) {
    channel?.push({ raw: Uint8Array.of(1, 2, 3, 4) }, 'fake')
    channel?.close()
    return STREAMING
  },
}

/** With the option `zodToMock`, that makes the body, or one message of each kind. */
export const zodToMockResolver = (zodToMock: MockDashOptions['zodToMock']): Resolver => ({
  name: 'unmocked',
  appliesTo({ operation }) {
    if (!zodToMock || operation.service) return false
    const transport = transportOf(operation)
    return transport !== 'binary' && transport !== 'websocket'
  },
  async answer(call) {
    const { operation, channel } = call
    const make = (schema: Schema | undefined): unknown => schema && zodToMock?.(schema as ZodType)
    if (!channel) return lenientAnswer(call, make(successSchemaOf(operation)))
    for (const { event, schema } of messageKinds(operation)) {
      channel.push({ event, data: make(schema) }, 'mock')
    }
    channel.close()
    return STREAMING
  },
})
