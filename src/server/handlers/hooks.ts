import type { Hook, HookName } from '../mocks/layer.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Step } from '../pipeline/step.js'
import { createContext } from './context.js'
import { editableCopy, mockAnswer } from './mock-answer.js'

/** The hooks of the lowest layer come first, and those of a scenario last. */
const hooksOf = ({ layers, operation }: Call, name: HookName): Hook[] =>
  layers.toReversed().flatMap(({ hooks }) => hooks[name].get(operation.key) ?? [])

/** The answer of the first hook that gives one. */
async function firstAnswer(
  call: Call,
  name: HookName,
  detail?: unknown,
): Promise<Answer | undefined> {
  for (const hook of hooksOf(call, name)) {
    const returned = await hook(await createContext(call), detail)
    if (returned !== undefined) return mockAnswer(call, returned)
  }
  return undefined
}

async function runAfterHooks(call: Call, first: Answer): Promise<Answer> {
  if (call.operation.definition.kind === 'stream') return first
  let answer = first
  for (const hook of hooksOf(call, 'after')) {
    if (answer.status >= 300 || answer.response) break
    const result = editableCopy(call, answer.value)
    const returned = await hook(await createContext(call), result)
    if (returned === undefined) continue
    const changed = await mockAnswer(call, returned)
    answer = { ...changed, headers: { ...answer.headers, ...changed.headers } }
  }
  return answer
}

/** Runs the `before` and `after` hooks around the resolvers. */
export const hooksStep: Step = {
  name: 'hooks',
  appliesTo: ({ layers, operation: { key } }) =>
    layers.some(({ hooks }) => hooks.before.has(key) || hooks.after.has(key)),
  async answer(call, next) {
    const answer = (await firstAnswer(call, 'before')) ?? (await next())
    return runAfterHooks(call, answer)
  },
}

/** The answer that an `onError` hook gives for an error, if any does. */
export function recoverWithHooks(call: Call, error: unknown): Promise<Answer | undefined> {
  return firstAnswer(call, 'onError', error)
}
