import type { RouteOperation } from '../../contract/index.js'
import { bodySchemaOf, replyOf } from '../../contract/index.js'
import { STATUS_PHRASES } from '../../status-phrases.js'
import { isMockError } from '../mocks/mock-error.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { ServerPlugin } from '../runtime/plugin.js'
import { Refusal } from '../validation/refusal.js'
import { encodeAnswer } from './encode-answer.js'
import { declaredErrorBody } from './error-body.js'
import { type Outgoing, outgoingText } from './outgoing.js'

const PLAIN_TEXT = 'text/plain; charset=utf-8'

/** A failure in the mock's own words, as RFC 9457 problem details. */
export function problem(answer: Answer, extra?: object): Outgoing {
  const { status, reason, issues } = answer
  const details = {
    type: 'about:blank',
    title: STATUS_PHRASES[status] ?? 'Error',
    status,
    detail: reason,
    issues,
    ...extra,
  }
  return outgoingText(answer, 'application/problem+json', JSON.stringify(details))
}

/** A union's issue holds those of all its options, which may be unions again. */
const DETAILED_UNIONS = 20

/**
 * The body that Hono's zod validator gives, which frontends already read. Our `detail` comes before
 * it for people to read, and our `issues` after it.
 */
function validationFailure(answer: Answer, { cause }: Refusal): Outgoing {
  let unions = 0
  const message = JSON.stringify(
    cause ?? answer.issues,
    (key, value) => {
      if (key === 'errors' && ++unions > DETAILED_UNIONS) return []
      return typeof value === 'bigint' ? `${value}` : value
    },
    2,
  )
  const error = { name: 'ZodError', message }
  const body = { detail: answer.reason, success: false, error, issues: answer.issues }
  return outgoingText(answer, 'application/json', JSON.stringify(body))
}

/** Gives a failed call its body: the declared one where there is one. */
export function encodeFailure(
  call: Call<RouteOperation>,
  failed: Answer,
  plugins: readonly ServerPlugin[],
): Outgoing {
  const { error, reason = '', issues } = failed
  const { operation } = call
  if (error instanceof Refusal && error.details.ownBody) return problem(failed)
  const isInvalid = error instanceof Refusal && failed.status === 400 && !!issues
  const status = isInvalid && operation.definition.errors?.[422] ? 422 : failed.status
  const answer = { ...failed, status, reply: replyOf(operation, status) }
  const schema = bodySchemaOf(answer.reply)
  if (schema) {
    const value = declaredErrorBody(call, schema, answer)
    return encodeAnswer(call, { ...answer, value })
  }
  if (isInvalid) {
    const text = plugins.map((plugin) => plugin.describeInvalid?.(operation, issues)).find(Boolean)
    return text ? outgoingText(answer, PLAIN_TEXT, text) : validationFailure(answer, error)
  }
  return isMockError(error) ? outgoingText(answer, PLAIN_TEXT, reason) : problem(answer)
}
