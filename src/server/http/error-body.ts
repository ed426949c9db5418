import type { RouteOperation } from '../../contract/index.js'
import { findErrorLayout } from '../../conventions/index.js'
import { accepts, type Schema, shapeOf } from '../../schema/index.js'
import { fakeFor } from '../data/fakes.js'
import type { Answer, Call } from '../pipeline/call.js'
import { errorValues } from '../validation/error-values.js'
import { Refusal } from '../validation/refusal.js'

/** These mean the same whatever the request was, so the API's own words for them are true. */
const STATUSES_WITH_FIXED_MEANING = new Set([401, 403, 404])

function declaredExample(
  { operation, usesExamples }: Call<RouteOperation>,
  schema: Schema,
  { status, reply, error }: Answer,
): unknown {
  // What a mock throws keeps its own message.
  if (!usesExamples || !(error instanceof Refusal)) return undefined
  // An example under `4XX` or `default` may tell of any other failure.
  const isDeclaredByStatus = operation.definition.errors?.[status] !== undefined
  if (!isDeclaredByStatus || !STATUSES_WITH_FIXED_MEANING.has(status)) return undefined
  return Object.values(reply?.examples ?? {}).find((example) => accepts(schema, example))
}

/** The only property of a JSON body, where that is an object. */
function wrapperOf({ definition }: RouteOperation): string | undefined {
  const body = definition.input?.json
  const [first, second] = body ? shapeOf(body).members.values() : []
  return !second && first?.shape.kind === 'object' ? first.key : undefined
}

/**
 * A body of the declared error schema: the declared example where that is true, else one with the
 * real reason and the wrong fields, as far as the schema has room for them.
 */
export function declaredErrorBody(
  call: Call<RouteOperation>,
  schema: Schema,
  failed: Answer,
): unknown {
  const example = declaredExample(call, schema, failed)
  if (example !== undefined) return example

  const { status, reason = '', issues = [] } = failed
  const layout = findErrorLayout(shapeOf(schema))
  const complaint = { reason, issues, wrapper: wrapperOf(call.operation) }
  const overrides = layout && errorValues(layout, complaint)
  if (overrides !== undefined) {
    const truthful = fakeFor(call, schema, { status, overrides })
    if (!truthful.problem) return truthful.value
  }
  return fakeFor(call, schema, { status }).value
}
