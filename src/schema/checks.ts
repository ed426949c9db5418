import type * as core from 'zod/v4/core'
import { definitionOf, type Schema } from './schema.js'

/** One check as plain data, such as `{ check: 'min_length', minimum: 3 }`. */
export type Check = core.$ZodChecks['_zod']['def']

/** A check of a string's format. The options are those of `z.iso.datetime()`. */
export type FormatCheck = core.$ZodCheckStringFormatDef & {
  offset?: boolean
  local?: boolean
  precision?: number | null
}

/** The checks of the schema itself, without those of the schemas that it wraps. */
export function checksOf(schema: Schema): Check[] {
  const definition = definitionOf(schema)
  const added = (definition.checks ?? []).map((check) => check._zod.def as Check)
  // A format such as z.email() is its own first check.
  return 'check' in definition ? [definition as unknown as Check, ...added] : added
}

/** The patterns that a schema's author wrote, without those of zod's own formats. */
export function patternsOf(checks: readonly Check[]): RegExp[] {
  return checks.flatMap((check) => {
    const isRegex = check.check === 'string_format' && check.format === 'regex'
    return isRegex && check.pattern ? [check.pattern] : []
  })
}
