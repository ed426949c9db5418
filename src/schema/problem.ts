import { config, util } from 'zod/v4/core'
import type { Schema } from './schema.js'
import { firstIssue } from './verify.js'

/** Where and why a schema refuses a value. */
export interface Problem {
  path: PropertyKey[]
  message: string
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
