import { createContext } from '../handlers/context.js'
import { editableCopy, isResponse, mockAnswer } from '../handlers/mock-answer.js'
import { runStreamMock, streamMethods } from '../handlers/stream-mock.js'
import { MockError } from '../mocks/mock-error.js'
import { stepsOf } from '../mocks/sequence.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'

/** The topmost mock of a call: the server's own, else its scenario's, else the plain ones. */
export function findMock(
  runtime: Runtime,
  { operation: { key }, layers }: Call,
): { mock: unknown } | undefined {
  const own = runtime.serverMocks.take(key)
  if (own) return own
  const layer = layers.find(({ mocks }) => mocks.has(key))
  return layer && { mock: layer.mocks.get(key) }
}

function currentStep(call: Call, mock: unknown): unknown {
  const steps = stepsOf(mock)
  return steps ? steps[Math.min(call.scope.count(mock), steps.length - 1)] : mock
}

/** What `ctx.next()` throws for a real error answer. Unless the mock catches it, that answer is sent as it is. */
class UpstreamFailure extends MockError {}

/** A copy of an answer's value, so that a mock may change it without changing an example or a record. */
async function editableValue({ value, response, text }: Answer): Promise<unknown> {
  if (!response) return editableCopy(value)
  // A proxied body may be compressed, and then only `text` can be read.
  const body = text ?? (await response.clone().text())
  if (!response.ok) throw new UpstreamFailure(body, response.status)
  return response.headers.get('content-type')?.includes('json') ? JSON.parse(body) : body
}

export async function runMock(
  runtime: Runtime,
  call: Call,
  mock: unknown,
  defaultAnswer: () => Promise<Answer>,
): Promise<Answer> {
  const step = currentStep(call, mock)
  const { channel, operation } = call
  let underlying: Answer | undefined
  const context = {
    ...(await createContext(runtime, call)),
    ...(channel && streamMethods(runtime, call, channel)),
    async next(): Promise<unknown> {
      underlying ??= await defaultAnswer()
      return channel && !operation.service ? channel.closed : editableValue(underlying)
    },
  }
  // A response can be read only once, and a mock answers many times.
  const run = (): unknown =>
    typeof step === 'function' ? step(context) : isResponse(step) ? step.clone() : step
  if (channel && !operation.service) return runStreamMock(runtime, call, channel, run)
  try {
    const answer = await mockAnswer(runtime, call, await run())
    return underlying?.status === answer.status
      ? { ...answer, headers: { ...underlying.headers, ...answer.headers } }
      : answer
  } catch (error) {
    if (underlying && error instanceof UpstreamFailure) return underlying
    throw error
  }
}
