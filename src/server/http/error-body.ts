import type { Issue } from '../../errors.js'
import type { Values } from '../../objects.js'
import { fieldsOf, itemSchemaOf, type Schema, typeOf } from '../../schema/index.js'
import { fakeFor } from '../data/fakes.js'
import type { Call } from '../pipeline/call.js'

const MESSAGE = /^(error_?)?(message|msg|detail|description|reason)$|^error$/i
const ISSUE_LIST =
  /^(errors|issues|details?|violations|(validation|field)_?errors|invalid[-_]?params)$/i
const FIELD = /^(field(_?name)?|name|param(eter)?|property(_?path)?|path|pointer|loc)$/i
const MAX_DEPTH = 3

/** Where an issue is, in the form that a property of this name and type usually has. */
function locationOf(issue: Issue, name: string, schema: Schema): unknown {
  const type = typeOf(schema)
  if (type === 'array') {
    const part = issue.in === 'json' ? 'body' : issue.in
    return /loc/i.test(name) ? [part, ...issue.path] : issue.path
  }
  if (type !== 'string') return undefined
  return /pointer/i.test(name) ? `/${issue.path.join('/')}` : issue.path.join('.')
}

/** Values that make an error body of this shape say what really went wrong. */
function reasonValues(
  schema: Schema,
  message: string,
  issues: readonly Issue[],
  depth: number,
): unknown {
  const type = typeOf(schema)
  if (type === 'string') return message
  if (depth > MAX_DEPTH) return undefined
  if (type === 'array') {
    const item = itemSchemaOf(schema) as Schema
    const items = issues.length
      ? issues.map((issue) => reasonValues(item, issue.message, [issue], depth + 1))
      : [reasonValues(item, message, [], depth + 1)]
    return items.includes(undefined) ? undefined : items
  }

  const [issue] = issues
  const propertyValue = (name: string, property: Schema): unknown => {
    if (MESSAGE.test(name) || ISSUE_LIST.test(name)) {
      return reasonValues(property, message, issues, depth + 1)
    }
    // At the top, a `name` or a `path` describes the error or the request, and not a field.
    return issue && depth > 0 && FIELD.test(name) ? locationOf(issue, name, property) : undefined
  }
  const values: Values = {}
  for (const [name, property] of Object.entries(fieldsOf(schema) ?? {})) {
    const value = propertyValue(name, property)
    if (value !== undefined) values[name] = value
  }
  return Object.keys(values).length ? values : undefined
}

/**
 * A body of the declared error schema. It holds the real reason where the schema has room for it.
 */
export function declaredErrorBody(
  call: Call,
  schema: Schema,
  status: number,
  reason: string,
  issues: readonly Issue[] = [],
): unknown {
  const overrides = reasonValues(schema, reason, issues, 0)
  if (overrides !== undefined) {
    const withReason = fakeFor(call, schema, { status, overrides })
    if (!withReason.problem) return withReason.value
  }
  return fakeFor(call, schema, { status }).value
}
