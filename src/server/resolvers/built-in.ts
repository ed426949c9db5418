import { mockDashAnswer, mockDashFallback } from '../../compat/server/answer.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import type { Forced } from '../steering/conditions.js'
import { pushFakes } from '../streams/push-fakes.js'
import { Refusal } from '../validation/refusal.js'
import { forcedAnswer } from './forced.js'
import { findMock, runMock } from './mock.js'
import { successAnswer } from './world.js'

/** What a call gets when nobody has said otherwise. A mock reaches it through `ctx.next()`. */
async function defaultAnswer(runtime: Runtime, call: Call): Promise<Answer> {
  const { operation, connection, channel } = call
  if (!operation.service) {
    for (const upstream of runtime.upstreams) {
      const answer = await upstream.answer(connection.context, operation)
      if (answer) return answer
    }
  }
  if (channel) pushFakes(runtime, call, channel)
  if (operation.definition.kind === 'stream') return { status: 200, source: 'fake' }
  const answer = await successAnswer(runtime, call)
  const mayIssueToken = runtime.options.auth && operation.definition.method === 'POST'
  return mayIssueToken
    ? (await import('../auth/token-url.js')).withToken(runtime, call, answer)
    : answer
}

function unmockedAnswer(runtime: Runtime, call: Call): Promise<Answer> {
  const { name, key } = call.operation
  if (runtime.options.fallback !== 'error')
    return mockDashFallback(runtime, call) ?? defaultAnswer(runtime, call)
  throw new Refusal(
    500,
    `${name} (${key}) has no mock, and fallback is 'error'. Mock it with server.mock().`,
    {
      ownBody: true,
    },
  )
}

/** Finds a valid call's answer: forced, else from a mock, else the default. */
export function resolve(runtime: Runtime, call: Call, forced: Forced | undefined): Promise<Answer> {
  const decided = forcedAnswer(runtime, call, forced)
  if (decided) return decided
  const found = findMock(runtime, call)
  if (found) return runMock(runtime, call, found.mock, () => defaultAnswer(runtime, call))
  return mockDashAnswer(runtime, call) ?? unmockedAnswer(runtime, call)
}
