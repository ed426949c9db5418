import type { Operation } from '../../contract/index.js'
import { replyOf, successStatus } from '../../contract/index.js'
import { checkForcedBody, declaredStatuses, statusOfExample } from '../conditions/check-forced.js'
import type { Forced } from '../conditions/conditions.js'
import { answerWithStatus } from '../handlers/answer-with-status.js'
import type { Answer, Call } from '../pipeline/call.js'
import { Fault } from '../pipeline/faults.js'
import { ownRefusal } from '../validation/refusal.js'
import type { Resolver } from './resolver.js'

/** What a call's answer must be. The request's own preference goes before what was forced. */
function chosenFor({ preferences: { code, example }, forced }: Call): Forced | undefined {
  if (code !== undefined || example !== undefined) return { status: code, example }
  const choosesAnswer =
    forced?.status !== undefined || forced?.example !== undefined || forced?.body !== undefined
  return choosesAnswer ? forced : undefined
}

function checkPreferredCode(operation: Operation, code: number | undefined): void {
  if (code === undefined || code === successStatus(operation)) return
  if (operation.service || replyOf(operation, code)) return
  const declared = declaredStatuses(operation).join(', ')
  throw ownRefusal(404, `${operation.key} declares no ${code}. Declared: ${declared}.`)
}

function statusOf(operation: Operation, { status, example }: Forced): number {
  if (example !== undefined) return statusOfExample(operation, example, status)
  return status ?? successStatus(operation)
}

async function answerAs(
  call: Call,
  chosen: Forced,
  usualSuccess: () => Promise<Answer>,
): Promise<Answer> {
  const { operation } = call
  const { example, body } = chosen
  const status = statusOf(operation, chosen)
  const reply = replyOf(operation, status)
  if (body !== undefined && (status < 400 || !operation.service)) {
    await checkForcedBody(operation, { status, body })
    return { status, reply, source: 'forced', value: body }
  }
  if (!reply && status >= 400) {
    throw new Fault(status, `${operation.name} was made to fail with ${status}`)
  }
  const declared = (): Promise<Answer> => answerWithStatus(call, status, example)
  // A forced success is the usual one, unless the world has no such record.
  const isUsual = status === successStatus(operation) && example === undefined
  const answer = isUsual ? await usualSuccess().catch(declared) : await declared()
  return { ...answer, source: 'forced' }
}

/** Gives the answer that the request preferred, or that was forced on its operation. */
export const forcedResolver: Resolver = {
  name: 'forced',
  appliesTo: (call) => chosenFor(call) !== undefined,
  async answer(call, next) {
    const chosen = chosenFor(call) ?? {}
    checkPreferredCode(call.operation, call.preferences.code)
    // A stream's success is its messages, not a body.
    const isStream = call.operation.definition.kind === 'stream'
    if (isStream && (chosen.status ?? 200) < 300) return next()
    return answerAs(call, chosen, () => next({ from: 'world' }))
  },
}
