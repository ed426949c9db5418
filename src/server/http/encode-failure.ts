import { mockDashFailure } from '../../compat/server/failure.js'
import type { RouteOperation } from '../../contract/index.js'
import { STATUS_PHRASES } from '../../status-phrases.js'
import { bodySchemaOf, replyOf } from '../data/fakes.js'
import { isMockError } from '../mocks/mock-error.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { encodeAnswer } from './encode-answer.js'
import { declaredErrorBody } from './error-body.js'
import { type Outgoing, outgoingText } from './outgoing.js'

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

/** The body that Hono's zod validator gives, which frontends already read, with our issues beside it. */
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
  const body = { success: false, error: { name: 'ZodError', message }, issues: answer.issues }
  return outgoingText(answer, 'application/json', JSON.stringify(body))
}

/** Gives a failed call its body: the declared one where there is one. */
export function encodeFailure(
  runtime: Runtime,
  call: Call<RouteOperation>,
  failed: Answer,
): Outgoing {
  const { error, reason = '', issues } = failed
  const { operation } = call
  if (error instanceof Refusal && error.details.ownBody) return problem(failed)
  const isInvalid = error instanceof Refusal && failed.status === 400 && !!issues
  const status = isInvalid && operation.definition.errors?.[422] ? 422 : failed.status
  const answer = { ...failed, status, reply: replyOf(operation, status) }
  const schema = bodySchemaOf(answer.reply)
  if (schema)
    return encodeAnswer(runtime, call, {
      ...answer,
      value: declaredErrorBody(runtime, call, schema, status, reason, issues),
    })
  if (isInvalid) return mockDashFailure(operation, answer) ?? validationFailure(answer, error)
  return isMockError(error)
    ? outgoingText(answer, 'text/plain; charset=utf-8', reason)
    : problem(answer)
}
