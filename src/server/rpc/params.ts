import type { CallDefinition } from '../../contract/index.js'
import { isRecord } from '../../objects.js'
import { accepts, fieldsOf, isOptional, isSchema, typeOf } from '../../schema/index.js'
import { invalidRequest } from '../validation/refusal.js'

/** Brings params that came by position, or not at all, into the form that the call declares. */
export function decodeParams({ params: declared }: CallDefinition, given: unknown): unknown {
  if (!declared) return given ?? {}
  const fields = fieldsOf(declared)
  if (!fields) {
    const isList = isSchema(declared) && /^(tuple|array)$/.test(typeOf(declared))
    if (isList) return given ?? []
    // A lone value has no way into JSON-RPC but as the one item of a list.
    return Array.isArray(given) && given.length === 1 ? given[0] : given
  }
  if (given === undefined) return {}
  if (isRecord(given)) return given
  if (!Array.isArray(given)) {
    throw invalidRequest([{ in: 'params', path: [], message: 'Expected an object or an array' }])
  }
  const slots = Object.entries(fields)
  if (given.length > slots.length) {
    throw invalidRequest([
      {
        in: 'params',
        path: [slots.length],
        message: `Expected at most ${slots.length} params, got ${given.length}`,
      },
    ])
  }
  const filled = slots.slice(0, given.length).flatMap(([name, schema], at) => {
    const isSkipped = given[at] === null && isOptional(schema) && !accepts(schema, null)
    return isSkipped ? [] : [[name, given[at]]]
  })
  return Object.fromEntries(filled)
}
