import { ERROR_DETAILS, ERROR_MESSAGES } from '../words/sentences.js'
import type { Correction } from './correction-tools.js'
import type { Parent } from './parent.js'
import { wordFor } from './rows.js'

// A model that describes a failure reads as one, even in an answer that is none.

const NAME_OF_FAILURE =
  /error|problem|exception|bad_request|unauthori[sz]ed|forbidden|denied|not_found|unprocessable|conflict|too_many|payment_required|precondition/

function isErrorModel({ name, propertyNames }: Parent): boolean {
  const has = (property: string): boolean => propertyNames.includes(property)
  // These are the properties of RFC 9457, whatever the model is called.
  return NAME_OF_FAILURE.test(name) || (has('type') && has('title') && has('detail') && !has('id'))
}

const fromList =
  (list: string): Correction =>
  (name, parent) =>
    isErrorModel(parent) ? wordFor(name, list) : undefined

export const errorMessage = fromList(ERROR_MESSAGES)
export const errorDetail = fromList(ERROR_DETAILS)
export const errorCode = fromList('invalid_value | not_found | timeout | rate_limited')
export const errorStatus = fromList('error')
