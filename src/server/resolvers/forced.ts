import { ContractError } from '../../contract/contract-error.js'
import type { Operation } from '../../contract/operation.js'
import { declaredReplies } from '../../contract/replies.js'
import { describeIssues } from '../../errors.js'
import { bodySchemaOf, declaredAnswer, replyOf, successStatus } from '../data/fakes.js'
import type { Answer, Call } from '../pipeline/call.js'
import { Fault } from '../pipeline/faults.js'
import type { Runtime } from '../runtime/runtime.js'
import { checkKeys } from '../state/check-options.js'
import { delayRange, type Forced } from '../steering/conditions.js'
import { Refusal } from '../validation/refusal.js'
import { issuesIn } from '../validation/validate.js'
import { successAnswer } from './world.js'

const declaredStatuses = (operation: Operation): string[] => [
  ...new Set([
    String(successStatus(operation)),
    ...(operation.service ? [] : declaredReplies(operation.definition).keys()),
  ]),
]

/** The status under which an example is declared: the one given, else the first that has it. */
function statusOfExample(
  operation: Operation,
  example: string,
  status: number | undefined,
): number {
  const statuses = status
    ? [status]
    : declaredStatuses(operation).map((key) => Number(key.replace('XX', '00')) || 500)
  const namesAt = (candidate: number): string[] =>
    Object.keys(replyOf(operation, candidate)?.examples ?? {})
  const found = statuses.find((candidate) => namesAt(candidate).includes(example))
  if (found) return found
  const declared = statuses.flatMap(namesAt).join(', ') || 'none'
  throw new Refusal(
    404,
    `${operation.key} declares no example "${example}". Declared: ${declared}.`,
    { ownBody: true },
  )
}

/** Fails for what cannot be forced on an operation, except for its body. */
export function checkForced(operation: Operation, forced: Forced): void {
  checkKeys(
    forced,
    ['status', 'body', 'example', 'delay', 'drop', 'hang', 'cutAfter'],
    'cannot be forced',
  )
  const { status, example, delay, cutAfter } = forced
  if (delay !== undefined) delayRange(delay)
  if (status !== undefined && !(Number.isInteger(status) && status >= 200 && status <= 599)) {
    throw new ContractError(`${operation.name}: the status ${status} must be from 200 to 599`)
  }
  if (cutAfter !== undefined && !(Number.isInteger(cutAfter) && cutAfter >= 0)) {
    throw new ContractError(
      `${operation.name}: cutAfter must be a count of messages, not ${cutAfter}`,
    )
  }
  if (example !== undefined) statusOfExample(operation, example, status)
}

/** Fails for a forced body that the contract forbids. */
export async function checkForcedBody(
  operation: Operation,
  { status = successStatus(operation), body }: Forced,
): Promise<void> {
  const schema = bodySchemaOf(replyOf(operation, status))
  const issues = schema && body !== undefined ? await issuesIn('response', schema, body) : []
  if (!issues.length) return
  throw new Refusal(
    500,
    `The body forced on ${operation.name} breaks the contract: ${describeIssues(issues)}`,
    {
      issues,
      ownBody: true,
    },
  )
}

async function answerWith(runtime: Runtime, call: Call, forced: Forced): Promise<Answer> {
  const { operation } = call
  const { example, body } = forced
  const status =
    example === undefined
      ? (forced.status ?? successStatus(operation))
      : statusOfExample(operation, example, forced.status)
  const reply = replyOf(operation, status)
  if (body !== undefined && (status < 400 || !operation.service)) {
    await checkForcedBody(operation, { status, body })
    return { status, reply, source: 'forced', value: body }
  }
  if (!reply && status >= 400)
    throw new Fault(status, `${operation.name} was made to fail with ${status}`)
  const declared = (): Promise<Answer> => declaredAnswer(runtime, call, status, example)
  // A forced success is the usual one, unless the world has no such record.
  const isUsual = status === successStatus(operation) && example === undefined
  return {
    ...(await (isUsual ? successAnswer(runtime, call).catch(declared) : declared())),
    source: 'forced',
  }
}

/** The answer that the request preferred or that was forced on its operation, if any. */
export function forcedAnswer(
  runtime: Runtime,
  call: Call,
  forced: Forced | undefined,
): Promise<Answer> | undefined {
  const { operation, preferences } = call
  const { code, example } = preferences
  if (
    code !== undefined &&
    code !== successStatus(operation) &&
    !operation.service &&
    !replyOf(operation, code)
  ) {
    const declared = declaredStatuses(operation).join(', ')
    throw new Refusal(404, `${operation.key} declares no ${code}. Declared: ${declared}.`, {
      ownBody: true,
    })
  }
  const wanted = code !== undefined || example !== undefined ? { status: code, example } : forced
  if (wanted?.status === undefined && wanted?.example === undefined && wanted?.body === undefined)
    return undefined
  // A stream's success is its messages, not a body.
  if (operation.definition.kind === 'stream' && (wanted.status ?? 200) < 300) return undefined
  return answerWith(runtime, call, wanted)
}
