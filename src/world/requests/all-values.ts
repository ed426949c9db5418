import type { Inputs, Operation } from '../../contract/index.js'
import { signatureOf, USUAL_ID } from '../../conventions/index.js'
import { nounOf } from '../../names/index.js'
import type { Values } from '../../objects.js'
import { readBody, valuesIn } from './body.js'

const LAST_WORD_AND_PARAMETER = /([^/]+)\/:(\w+)\/?$/

/** All the values of a request by name, without the write-only ones. The path counts most. */
export function allValuesOf(operation: Operation, inputs: Inputs): Values {
  const body = valuesIn(readBody(operation, { inputs, raw: inputs }))
  if (operation.service) return body
  const query = signatureOf(operation).hasQuery ? inputs.query : undefined
  const values = { ...query, ...body, ...inputs.param }
  // The answer to `/reports/:reportId` may call it `id`.
  const [, word = '', parameter = ''] = LAST_WORD_AND_PARAMETER.exec(operation.path) ?? []
  const isOwnId = nounOf(parameter) === `${nounOf(word)}_id`
  return isOwnId ? { [USUAL_ID]: inputs.param?.[parameter], ...values } : values
}
