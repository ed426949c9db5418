import { bodySchemaOf, replyOf, successStatus } from '../../contract/index.js'
import { describeIssues } from '../../errors.js'
import { valueAtAddress } from '../../own-urls.js'
import { isVoid } from '../../schema/index.js'
import { MockError } from '../mocks/mock-error.js'
import { isMockReply, mockReply } from '../mocks/reply.js'
import type { Answer, Call } from '../pipeline/call.js'
import { ownRefusal } from '../validation/refusal.js'
import { issuesIn } from '../validation/validate.js'
import { answerWithStatus } from './answer-with-status.js'

/** Goes by shape, because Node's server swaps the global class. */
export const isResponse = (value: unknown): value is Response =>
  typeof (value as Response | undefined)?.arrayBuffer === 'function' &&
  typeof (value as Response).status === 'number'

/** The status that a mock set with `honoContext.status()`, which Hono shows only on a response. */
function statusSetOn({ operation, connection }: Call): number | undefined {
  const { status } = connection.context.newResponse(null)
  return status === 200 || operation.service ? undefined : status
}

/** A copy that a mock or hook may change without changing an example or a record. */
export const editableCopy = (call: Call, value: unknown): unknown =>
  value instanceof Blob ? value : structuredClone(valueAtAddress(call.address(), value))

/** Makes an answer of what a mock or hook returned, without judging it. */
export function toAnswer(call: Call, returned: unknown): Answer {
  if (isResponse(returned)) return { status: returned.status, source: 'mock', response: returned }
  const { status, body, headers } = isMockReply(returned)
    ? returned
    : mockReply(statusSetOn(call) ?? successStatus(call.operation), returned)
  return { status, source: 'mock', value: body, headers, reply: replyOf(call.operation, status) }
}

/** Makes an answer of what a mock or hook returned, and refuses what the contract forbids. */
export async function mockAnswer(call: Call, returned: unknown): Promise<Answer> {
  const answer = toAnswer(call, returned)
  const { status, value, reply, headers } = answer
  const { name, key, service } = call.operation
  if (!(status >= 200 && status <= 599)) {
    throw new RangeError(`ctx.reply() takes a status from 200 to 599, not ${status}`)
  }
  if (answer.response) return answer
  if (service && status >= 300) throw new MockError(`${name} failed`, status)
  if (isMockReply(returned) && value === undefined) {
    return { ...(await answerWithStatus(call, status)), source: 'mock', headers }
  }
  const schema = bodySchemaOf(reply)
  if (reply?.response && isVoid(reply.response) && !schema) return { ...answer, value: undefined }
  const issues = schema ? await issuesIn('response', schema, value) : []
  if (!issues.length) return answer
  const message = `The mock of ${name} (${key}) breaks the contract: ${describeIssues(issues)}`
  throw ownRefusal(500, message, issues)
}
