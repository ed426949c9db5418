import { $ZodError, type $ZodRawIssue, config, type ParsePayload, util } from 'zod/v4/core'
import type { Schema } from '../contract/schema.js'
import { type Parse, parseValue, parseWire } from '../protocols/json.js'
import type { ParseResult } from '../protocols/values.js'
import { LIMITS } from './limits.js'
import { TOO_DEEP } from './read-json.js'
import { VALUE_BYTES, weightOf } from './weight.js'

/** Up to about 2,000 values, every issue is listed. */
const LISTED_IN_FULL = 2000 * VALUE_BYTES

function failed(raw: $ZodRawIssue[]): ParseResult {
  const issues = raw.slice(0, LIMITS.issues).map((issue) => util.finalizeIssue(issue, undefined, config()))
  return { success: false, error: new $ZodError(issues) }
}

const resultOf = ({ value, issues }: ParsePayload): ParseResult =>
  issues.length ? failed(issues) : { success: true, data: value }

/** Ends each list and object at its first fault of shape, since an issue takes far more memory than its value. */
function parseToFirstFault(schema: Schema, value: unknown): ParseResult | Promise<ParseResult> {
  // Zod passes a list's issues as arguments, and too many of those overflow the stack.
  const overflowed = (error: unknown): ParseResult => {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error
    return failed([{ code: 'custom', input: value, message: 'Too many values are invalid to list; try with a few' }])
  }
  try {
    const result = schema._zod.run({ value, issues: [] }, { async: true, abortEarly: true })
    return result instanceof Promise ? result.then(resultOf, overflowed) : resultOf(result)
  } catch (error) {
    return overflowed(error)
  }
}

const nestsPast = (value: unknown, levels: number): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (levels === 0 || Object.values(value).some((inner) => nestsPast(inner, levels - 1)))

/** Validates what a client sent, in memory that its faults cannot blow up. */
export const parseBounded: Parse = (schema, value) =>
  parseWire(schema, value, weightOf(value, LISTED_IN_FULL) > LISTED_IN_FULL ? parseToFirstFault : parseValue)

/** The same for a parameter, whose text may have been JSON that nothing has measured yet. */
export const parseField: Parse = (schema, value) =>
  nestsPast(value, LIMITS.nesting)
    ? failed([{ code: 'custom', input: value, message: TOO_DEEP }])
    : parseBounded(schema, value)
