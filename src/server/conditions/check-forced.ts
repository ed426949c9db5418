import type { Operation } from '../../contract/index.js'
import {
  bodySchemaOf,
  ContractError,
  declaredReplies,
  replyOf,
  statusForKey,
  successStatus,
} from '../../contract/index.js'
import { describeIssues } from '../../errors.js'
import { checkKeys } from '../validation/check-keys.js'
import { ownRefusal } from '../validation/refusal.js'
import { issuesIn } from '../validation/validate.js'
import type { Forced } from './conditions.js'
import { delayRange } from './conditions.js'

const FORCED_KEYS = ['status', 'body', 'example', 'delay', 'drop', 'hang', 'cutAfter']

/** The keys of an operation's replies, such as `200`, `4XX` and `default`. The success is first. */
export function declaredStatuses(operation: Operation): string[] {
  const declared = operation.service ? [] : declaredReplies(operation.definition).keys()
  return [...new Set([String(successStatus(operation)), ...declared])]
}

/** The status under which an example is declared: the one given, else the first that has it. */
export function statusOfExample(
  operation: Operation,
  example: string,
  status: number | undefined,
): number {
  const statuses = status ? [status] : declaredStatuses(operation).map(statusForKey)
  const namesAt = (candidate: number): string[] =>
    Object.keys(replyOf(operation, candidate)?.examples ?? {})
  const found = statuses.find((candidate) => namesAt(candidate).includes(example))
  if (found) return found
  const declared = statuses.flatMap(namesAt).join(', ') || 'none'
  throw ownRefusal(404, `${operation.key} declares no example "${example}". Declared: ${declared}.`)
}

/** Fails for what cannot be forced on an operation, except for its body. */
export function checkForced(operation: Operation, forced: Forced): void {
  checkKeys(forced, FORCED_KEYS, 'cannot be forced')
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
export async function checkForcedBody(operation: Operation, forced: Forced): Promise<void> {
  const { status = successStatus(operation), body } = forced
  const schema = bodySchemaOf(replyOf(operation, status))
  if (!schema || body === undefined) return
  const issues = await issuesIn('response', schema, body)
  if (!issues.length) return
  const message = `The body forced on ${operation.name} breaks the contract: ${describeIssues(issues)}`
  throw ownRefusal(500, message, issues)
}
