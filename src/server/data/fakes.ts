import { bodySchemaOf, replyOf, subjectOf } from '../../contract/index.js'
import type { FakeRequest, FakeResult } from '../../fake/index.js'
import { placeOf } from '../../fake/index.js'
import { encodeJson } from '../../protocols/index.js'
import type { Schema } from '../../schema/index.js'
import type { Answer, Call } from '../pipeline/call.js'

/**
 * Where a call's fakes belong. The same seed and request give the same place, in any query order.
 */
export function placeOfCall({
  seed,
  operation,
  raw,
  fileKeys = [],
}: Pick<Call, 'seed' | 'operation' | 'raw' | 'fileKeys'>): number {
  const query = Object.entries(raw.query ?? {}).sort(([a], [b]) => (a < b ? -1 : 1))
  const request = encodeJson([raw.param, query, raw.json, raw.form, raw.params])
  return placeOf(seed, operation.key, request, ...fileKeys)
}

export function describeProblem({ problem }: Pick<FakeResult, 'problem'>): string | undefined {
  return (
    problem && `no valid value could be made at ${problem.path || 'the top'}: ${problem.message}`
  )
}

/** Fakes a value for a call, and warns where it could not be made valid. */
export function fakeFor(
  call: Call,
  schema: Schema,
  request: Partial<FakeRequest> = {},
): FakeResult {
  const result = call.faker.make(schema, {
    model: subjectOf(call.operation),
    apiTitle: call.operation.api.title,
    direction: 'response',
    style: call.style,
    examples: call.usesExamples,
    ...request,
    place: request.place ?? placeOfCall(call),
  })
  if (result.problem && request.overrides === undefined) {
    call.warn(`${call.operation.key}: ${describeProblem(result)}`)
  }
  return result
}

/** An answer with a fake of the body that is declared for a status, if there is one. */
export function fakeAnswer(call: Call, status: number): Answer {
  const reply = replyOf(call.operation, status)
  const schema = bodySchemaOf(reply)
  if (!schema) return { status, reply, source: 'fake' }
  const result = fakeFor(call, schema, { status })
  return { status, reply, source: 'fake', value: result.value, warning: describeProblem(result) }
}
