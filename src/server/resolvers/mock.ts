import { isJsonType } from '../../media-type.js'
import { createContext } from '../handlers/context.js'
import { editableCopy, isResponse, mockAnswer } from '../handlers/mock-answer.js'
import { runStreamMock, streamMethods } from '../handlers/stream-mock.js'
import type { MockLayer } from '../mocks/layer.js'
import { MockError } from '../mocks/mock-error.js'
import { stepsOf } from '../mocks/sequence.js'
import type { ServerMocks } from '../mocks/server-mocks.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Resolver } from './resolver.js'

function currentStep(call: Call, mock: unknown): unknown {
  const steps = stepsOf(mock)
  return steps ? steps[Math.min(call.scope.count(mock), steps.length - 1)] : mock
}

/**
 * What `ctx.next()` throws for a real error answer. Unless the mock catches it, that answer is sent
 * as it is.
 */
class UpstreamFailure extends MockError {}

/**
 * A copy of an answer's value, so that a mock may change it without changing an example or a
 * record.
 */
async function editableValue(call: Call, { value, response, text }: Answer): Promise<unknown> {
  if (!response) return editableCopy(call, value)
  // A proxied body may be compressed, and then only `text` can be read.
  const body = text ?? (await response.clone().text())
  if (!response.ok) throw new UpstreamFailure(body, response.status)
  return isJsonType(response.headers.get('content-type') ?? '') ? JSON.parse(body) : body
}

async function runMock(
  call: Call,
  mock: unknown,
  defaultAnswer: () => Promise<Answer>,
): Promise<Answer> {
  const step = currentStep(call, mock)
  const { channel, operation } = call
  let underlying: Answer | undefined
  const context = {
    ...(await createContext(call)),
    ...(channel && streamMethods(channel)),
    async next(): Promise<unknown> {
      underlying ??= await defaultAnswer()
      return channel && !operation.service ? channel.closed : editableValue(call, underlying)
    },
  }
  const run = (): unknown => {
    if (typeof step === 'function') return step(context)
    // A response can be read only once, and a mock answers many times.
    return isResponse(step) ? step.clone() : step
  }
  if (channel && !operation.service) return runStreamMock(channel, run)
  try {
    const answer = await mockAnswer(call, await run())
    if (underlying?.status !== answer.status) return answer
    return { ...answer, headers: { ...underlying.headers, ...answer.headers } }
  } catch (error) {
    if (underlying && error instanceof UpstreamFailure) return underlying
    throw error
  }
}

const layerWithMock = ({ layers, operation }: Call): MockLayer | undefined =>
  layers.find(({ mocks }) => mocks.has(operation.key))

/** Runs the topmost mock of a call: the server's own, else its scenario's, else a plain one. */
export const mockResolver = (serverMocks: ServerMocks): Resolver => ({
  name: 'mock',
  appliesTo: (call) => serverMocks.has(call.operation.key) || layerWithMock(call) !== undefined,
  answer(call, next) {
    const { key } = call.operation
    const own = serverMocks.take(key)
    const mock = own ? own.mock : layerWithMock(call)?.mocks.get(key)
    return runMock(call, mock, () => next({ after: 'unmocked' }))
  },
})
