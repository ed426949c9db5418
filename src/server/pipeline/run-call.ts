import type { Inputs } from '../../contract/inputs.js'
import { messageOf } from '../../errors.js'
import { isRpcError } from '../../protocols/rpc/rpc-error.js'
import { recoverWithHooks, withHooks } from '../handlers/hooks.js'
import { isMockError } from '../mocks/mock-error.js'
import { resolve } from '../resolvers/built-in.js'
import type { Runtime } from '../runtime/runtime.js'
import { invalidRequest, Refusal } from '../validation/refusal.js'
import { validateInputs } from '../validation/validate.js'
import type { Answer, Call } from './call.js'
import { applyFaults, Dropped, Fault, forcedOn } from './faults.js'

/** Reads a call's inputs off the wire. Throws a `Refusal` for what cannot be read. */
export type Decode = () => Inputs | Promise<Inputs>

async function answer(runtime: Runtime, call: Call, decode: Decode): Promise<Answer> {
  if (runtime.options.auth) await (await import('../auth/authorise.js')).authorise(runtime, call)
  call.raw = await decode()
  call.inputs = call.raw
  const { inputs, issues, zodIssues } = await validateInputs(call.operation, call.raw)
  call.inputs = inputs
  if (issues.length && runtime.options.validate !== false) throw invalidRequest(issues, zodIssues)
  const forced = forcedOn(runtime, call)
  if (call.channel) call.channel.cutAfter = forced?.cutAfter
  const suffering = applyFaults(runtime, call, forced)
  if (suffering) await suffering
  return withHooks(runtime, call, () => resolve(runtime, call, forced))
}

/** Turns whatever was thrown into an answer without a body; the protocol gives it one. */
export function failure(error: unknown, name?: string): Answer {
  const reason = messageOf(error)
  if (error instanceof Dropped) return { status: 0, source: 'fault', reason, error }
  if (error instanceof Refusal) {
    const { issues, headers } = error.details
    return {
      status: error.status,
      source: error instanceof Fault ? 'fault' : 'refused',
      reason,
      issues,
      headers,
      error,
    }
  }
  if (isMockError(error) && error.status >= 200 && error.status <= 599)
    return { status: error.status, source: 'mock', reason, error }
  if (isRpcError(error)) return { status: 400, source: 'mock', reason, error }
  const refusal = new Refusal(500, `${name ?? 'The request'} failed: ${reason}`, {
    ownBody: true,
    cause: error,
  })
  return { ...failure(refusal), stack: error instanceof Error ? error.stack : undefined }
}

/** The one way of every call: authorise, decode, validate, faults, hooks, resolve. Never rejects. */
export async function runCall(runtime: Runtime, call: Call, decode: Decode): Promise<Answer> {
  let result: Answer
  try {
    result = await answer(runtime, call, decode)
  } catch (thrown) {
    const recovered =
      thrown instanceof Dropped ? Promise.reject(thrown) : recoverWithHooks(runtime, call, thrown)
    result = await recovered.catch((error: unknown) => failure(error, call.operation.name))
  }
  if (result.status >= 300 || result.status === 0 || result.response) call.channel?.close()
  if (result.status === 0) call.connection.drop()
  return result
}
