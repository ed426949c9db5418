import type { Hook, HookName } from '../mocks/layer.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import { createContext } from './context.js'
import { editableCopy, mockAnswer } from './mock-answer.js'

const hooksOf = ({ layers, operation }: Call, name: HookName): Hook[] =>
  layers.toReversed().flatMap(({ hooks }) => hooks[name].get(operation.key) ?? [])

/** The answer of the first hook that gives one. */
async function firstAnswer(
  runtime: Runtime,
  call: Call,
  name: HookName,
  detail?: unknown,
): Promise<Answer | undefined> {
  for (const hook of hooksOf(call, name)) {
    const returned = await hook(await createContext(runtime, call), detail)
    if (returned !== undefined) return mockAnswer(runtime, call, returned)
  }
  return undefined
}

async function runHooks(
  runtime: Runtime,
  call: Call,
  resolve: () => Promise<Answer>,
): Promise<Answer> {
  let answer = (await firstAnswer(runtime, call, 'before')) ?? (await resolve())
  for (const hook of hooksOf(call, 'after')) {
    if (answer.status >= 300 || answer.response || call.operation.definition.kind === 'stream')
      break
    const result = editableCopy(answer.value)
    const returned = await hook(await createContext(runtime, call), result)
    if (returned === undefined) continue
    const changed = await mockAnswer(runtime, call, returned)
    answer = { ...changed, headers: { ...answer.headers, ...changed.headers } }
  }
  return answer
}

export const withHooks = (
  runtime: Runtime,
  call: Call,
  resolve: () => Promise<Answer>,
): Promise<Answer> => (call.layers.length ? runHooks(runtime, call, resolve) : resolve())

/** The answer that an `onError` hook gives for an error. Rejects where none does. */
export async function recoverWithHooks(
  runtime: Runtime,
  call: Call,
  error: unknown,
): Promise<Answer> {
  const answer = await firstAnswer(runtime, call, 'onError', error)
  if (!answer) throw error
  return answer
}
