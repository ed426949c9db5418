import { type $ZodRawIssue, config, type ParsePayload, util } from 'zod/v4/core'
import type { Schema } from './schema.js'

/** Where and why a schema refuses a value. */
export interface Problem {
  path: PropertyKey[]
  message: string
}

/** An async refinement cannot be waited for, so only what is known at once counts. */
function firstIssue(schema: Schema, value: unknown): $ZodRawIssue | undefined {
  const payload: ParsePayload = { value, issues: [] }
  try {
    const result = schema._zod.run(payload, { async: true, abortEarly: true })
    if (!(result instanceof Promise)) return result.issues[0]
    result.catch(() => {})
    return payload.issues[0]
  } catch (error) {
    return { code: 'custom', input: value, message: `checking it threw ${String(error)}` }
  }
}

export function accepts(schemas: readonly Schema[], value: unknown): boolean {
  for (const schema of schemas) if (firstIssue(schema, value)) return false
  return true
}

/** Why the schemas refuse a value, if they do. */
export function problemOf(schemas: readonly Schema[], value: unknown): Problem | undefined {
  for (const schema of schemas) {
    const issue = firstIssue(schema, value)
    if (!issue) continue
    const { path, message } = util.finalizeIssue(issue, undefined, config())
    return { path: [...path], message }
  }
  return undefined
}
