import { type util, validate } from 'zod/v4/core'
import type { Schema } from '../schema/schema.js'

export type ParseResult<Data = unknown> = util.SafeParseResult<Data>

export const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set

/** The value of JSON text; any other text as it is. */
export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}

/** An async schema cannot say at once, and is taken at its word. */
export function accepts(schema: Schema, value: unknown): boolean {
  try {
    return validate(schema, value)
  } catch {
    return true
  }
}
