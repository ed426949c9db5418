import type { Issue } from '../../errors.js'
import { fieldsOf, itemSchemaOf, type Schema, typeOf } from '../../schema/index.js'
import { fakeFor } from '../data/fakes.js'
import type { Call } from '../pipeline/call.js'

const MESSAGE = /^(error_?)?(message|msg|detail|description|reason)$|^error$/i
const ISSUE_LIST =
  /^(errors|issues|details?|violations|(validation|field)_?errors|invalid[-_]?params)$/i
const FIELD = /^(field(_?name)?|name|param(eter)?|property(_?path)?|path|pointer|loc)$/i
const MAX_DEPTH = 3

/** Values that make an error body of this shape tell what really went wrong. */
function telling(
  schema: Schema,
  message: string,
  issues: readonly Issue[],
  depth: number,
): unknown {
  const ownType = typeOf(schema)
  if (ownType === 'string') return message
  if (depth > MAX_DEPTH) return undefined
  if (ownType === 'array') {
    const item = itemSchemaOf(schema) as Schema
    const items = issues.length
      ? issues.map((issue) => telling(item, issue.message, [issue], depth + 1))
      : [telling(item, message, [], depth + 1)]
    return items.includes(undefined) ? undefined : items
  }
  const [issue] = issues
  const entries = Object.entries(fieldsOf(schema) ?? {}).flatMap(
    ([name, field]): [string, unknown][] => {
      if (MESSAGE.test(name) || ISSUE_LIST.test(name))
        return [[name, telling(field, message, issues, depth + 1)]]
      if (!issue || !depth || !FIELD.test(name)) return []
      const type = typeOf(field)
      if (type === 'array')
        return [
          [
            name,
            /loc/i.test(name)
              ? [issue.in === 'json' ? 'body' : issue.in, ...issue.path]
              : issue.path,
          ],
        ]
      return type === 'string'
        ? [[name, /pointer/i.test(name) ? `/${issue.path.join('/')}` : issue.path.join('.')]]
        : []
    },
  )
  const told = entries.filter(([, value]) => value !== undefined)
  return told.length ? Object.fromEntries(told) : undefined
}

/** A body of the declared error schema. It holds the real reason where the schema has room for it. */
export function declaredErrorBody(
  call: Call,
  schema: Schema,
  status: number,
  reason: string,
  issues: readonly Issue[] = [],
): unknown {
  const overrides = telling(schema, reason, issues, 0)
  if (overrides !== undefined) {
    const withReason = fakeFor(call, schema, { status, overrides })
    if (!withReason.problem) return withReason.value
  }
  return fakeFor(call, schema, { status }).value
}
