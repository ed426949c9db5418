import * as core from 'zod/v4/core'
import {
  createRuleCheck,
  type JsonType,
  type KeywordCheck,
  type KeywordRule,
  type ReportIssue,
  type Schema,
} from '../../schema/index.js'

interface Reporter {
  fail: ReportIssue
  /** Reports whatever a schema finds wrong with a value. */
  mustFit(schema: Schema, value: unknown, ...path: PropertyKey[]): void
}

/** The issues of a long list would take far more memory than the list. */
const TO_FIRST_ISSUE: core.ParseContextInternal<core.$ZodIssue> = { abortEarly: true }

export function jsonTypeOf(value: unknown): JsonType {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : (typeof value as JsonType)
}

/**
 * The test for use inside a check. It throws for an async schema, where `accepts` goes by what is
 * known so far: a keyword such as `not` would turn that guess into a wrong refusal.
 */
export const passes = (schema: Schema, value: unknown): boolean =>
  core.safeParse(schema, value, TO_FIRST_ISSUE).success

/** Text that is the same for equal JSON values, whatever the order of their keys. */
export const canonicalJson = (value: unknown): string =>
  JSON.stringify(value, (_, member) =>
    jsonTypeOf(member) === 'object'
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  )

/** A check that carries its rule. With a `type`, it lets values of other types pass. */
export function keywordCheck<Value = unknown>(
  rule: KeywordRule,
  type: JsonType | undefined,
  validate: (value: Value, report: Reporter) => void,
): KeywordCheck {
  return createRuleCheck(rule, (input, fail) => {
    if (input === undefined || (type && jsonTypeOf(input) !== type)) return
    const mustFit: Reporter['mustFit'] = (schema, value, ...path) => {
      const { error } = core.safeParse(schema, value, TO_FIRST_ISSUE)
      for (const issue of error?.issues ?? []) fail(issue.message, ...path, ...issue.path)
    }
    validate(input as Value, { fail, mustFit })
  })
}
