import { bodySchemaOf, representationsOf } from '../../contract/index.js'
import { describeIssues } from '../../errors.js'
import { placeOf, randomAt } from '../../fake/index.js'
import { isPlainObject } from '../../objects.js'
import type { Answer, Call } from '../../server/index.js'
import { isMockReply, issuesIn, placeOfCall, toAnswer } from '../../server/index.js'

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

const USUAL_MAX_LENGTH = 5

/** Calls the functions in a mock, at any depth, and makes the lists that it describes. */
export function expandMock(call: Call, mock: unknown, context: object): Promise<unknown> {
  const random = randomAt(placeOf(placeOfCall(call), 'lengths'))

  function lengthOf({
    length,
    min = 1,
    max = Math.max(min, USUAL_MAX_LENGTH),
  }: ListRecipe): number {
    return length === undefined ? min + Math.floor(random() * (max - min + 1)) : length
  }

  async function expand(value: unknown, within: object): Promise<unknown> {
    if (typeof value === 'function') return expand(await value(within), within)
    if (value instanceof Promise) return expand(await value, within)
    if (Array.isArray(value)) return Promise.all(value.map((item) => expand(item, within)))
    if (!isPlainObject(value) || isMockReply(value)) return value
    if (isListRecipe(value)) {
      const items = Array.from({ length: lengthOf(value) }, (_, index) =>
        expand(value.faker, { ...within, index }),
      )
      return Promise.all(items)
    }
    const entries = Object.entries(value).map(async ([key, item]) => [
      key,
      await expand(item, within),
    ])
    return Object.fromEntries(await Promise.all(entries))
  }
  return expand(mock, context)
}

/**
 * mock-dash sends whatever a mock returns, and its programs may count on that: a wrong value is
 * only warned of.
 */
export async function lenientAnswer(call: Call, value: unknown): Promise<Answer> {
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
  call.warn(warning)
  return { ...answer, warning }
}
