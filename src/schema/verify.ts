import type { $ZodRawIssue, ParsePayload } from 'zod/v4/core'
import { isSchema, type Schema } from './schema.js'

/** Parses no further than the first issue of each part. Gives a promise for an async schema. */
export function parseToFirstIssue(
  schema: Schema,
  value: unknown,
  issues: $ZodRawIssue[] = [],
): ParsePayload | Promise<ParsePayload> {
  return schema._zod.run({ value, issues }, { async: true, abortEarly: true })
}

export function firstIssue(schema: Schema, value: unknown): $ZodRawIssue | undefined {
  const issuesSoFar: $ZodRawIssue[] = []
  try {
    const result = parseToFirstIssue(schema, value, issuesSoFar)
    if (!(result instanceof Promise)) return result.issues[0]
    result.catch(() => {})
    return issuesSoFar[0]
  } catch (error) {
    return { code: 'custom', input: value, message: `checking it threw ${String(error)}` }
  }
}

/**
 * Whether a value fits a schema, or all of several. An async refinement is not waited for, so only
 * what is known at once counts. A check that throws refuses the value.
 */
export function accepts(schemas: Schema | readonly Schema[], value: unknown): boolean {
  if (isSchema(schemas)) return !firstIssue(schemas, value)
  return schemas.every((schema) => !firstIssue(schema, value))
}
