import { bodySchemaOf } from '../../contract/index.js'
import { findErrorLayout } from '../../conventions/index.js'
import { accepts, shapeOf } from '../../schema/index.js'
import { declaredAnswer } from '../data/examples.js'
import type { Answer, Call } from '../pipeline/call.js'
import { withoutBlamedFields } from '../validation/error-values.js'

/** A form shows these beside its fields, so their fakes name some. */
const STATUSES_ABOUT_FIELDS = [400, 409, 422]

/** The answer for a status that was forced, or that a mock chose without giving a body. */
export async function answerWithStatus(
  call: Call,
  status: number,
  example?: string,
): Promise<Answer> {
  const answer = await declaredAnswer(call, status, example)
  const schema = bodySchemaOf(answer.reply)
  const isFakedError = answer.source === 'fake' && status >= 400
  if (!schema || !isFakedError || STATUSES_ABOUT_FIELDS.includes(status)) return answer
  const layout = findErrorLayout(shapeOf(schema))
  const value = layout && withoutBlamedFields(layout, answer.value)
  return value !== undefined && accepts(schema, value) ? { ...answer, value } : answer
}
