import { representationsOf } from '../../contract/index.js'
import { describeIssues } from '../../errors.js'
import { placeOf, randomAt } from '../../fake/index.js'
import { isRecord } from '../../objects.js'
import { bodySchemaOf, placeOfCall } from '../../server/data/fakes.js'
import { toAnswer } from '../../server/handlers/mock-answer.js'
import { isMockReply } from '../../server/mocks/reply.js'
import type { Answer, Call } from '../../server/pipeline/call.js'
import type { Runtime } from '../../server/runtime/runtime.js'
import { issuesIn } from '../../server/validation/validate.js'

interface ListRecipe {
  faker(context: object): unknown
  length?: number
  min?: number
  max?: number
}

const isListRecipe = (
  value: Record<string, unknown>,
): value is Record<string, unknown> & ListRecipe =>
  typeof value.faker === 'function' &&
  Object.keys(value).every((key) => /^(faker|length|min|max)$/.test(key))

/** Calls the functions in a mock, at any depth, and makes the lists that it describes. */
export function expandMock(call: Call, mock: unknown, context: object): Promise<unknown> {
  const random = randomAt(placeOf(placeOfCall(call), 'lengths'))
  const expand = async (value: unknown, within: object): Promise<unknown> => {
    if (typeof value === 'function') return expand(await value(within), within)
    if (value instanceof Promise) return expand(await value, within)
    if (Array.isArray(value)) return Promise.all(value.map((item) => expand(item, within)))
    if (
      !isRecord(value) ||
      isMockReply(value) ||
      Object.getPrototypeOf(value)?.constructor?.name !== 'Object'
    )
      return value
    if (!isListRecipe(value)) {
      return Object.fromEntries(
        await Promise.all(
          Object.entries(value).map(async ([key, item]) => [key, await expand(item, within)]),
        ),
      )
    }
    const {
      faker,
      min = 1,
      max = Math.max(min, 5),
      length = min + Math.floor(random() * (max - min + 1)),
    } = value
    return Promise.all(Array.from({ length }, (_, index) => expand(faker, { ...within, index })))
  }
  return expand(mock, context)
}

/** mock-dash sends whatever a mock returns, and its programs may count on that: a wrong value is only warned of. */
export async function lenientAnswer(runtime: Runtime, call: Call, value: unknown): Promise<Answer> {
  const answer = toAnswer(call, value)
  const { reply, response } = answer
  const schema = bodySchemaOf(reply)
  if (response || !reply) return answer
  if (!schema) return { ...answer, value: undefined }
  if (
    representationsOf(reply)[0]?.contentType === 'text/plain' &&
    typeof answer.value !== 'string'
  ) {
    return { status: 400, source: 'mock', value: { message: 'a string is expected' } }
  }
  const issues = await issuesIn('response', schema, answer.value)
  if (!issues.length) return answer
  const warning = `The mock of ${call.operation.name} breaks the contract: ${describeIssues(issues)}`
  runtime.warn(warning)
  return { ...answer, warning }
}
