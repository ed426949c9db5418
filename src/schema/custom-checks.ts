import * as core from 'zod/v4/core'
import { checksOf } from './checks.js'
import type { KeywordRule } from './keyword-rules.js'
import type { Schema } from './schema.js'

// Checks that `.refine()` cannot express, because they hook into how zod parses.

/** Goes into `.check()` of any schema. */
export type KeywordCheck = core.$ZodCheck<unknown>

export type ReportIssue = (message: string, ...path: PropertyKey[]) => void

/** For the result of each parse, the value that went in. */
const originalInputs = /* @__PURE__ */ new WeakMap<object, unknown>()

/**
 * As a check's `when`, it keeps `z.compile` from inlining the check, which would skip its hooks.
 */
const unlessAborted = (payload: core.ParsePayload): boolean => !core.util.aborted(payload)

function rememberInput({ _zod: internals }: Schema): void {
  internals.deferred ??= []
  internals.deferred.push(() => {
    const { parse } = internals
    internals.parse = (payload, context) => {
      const input = payload.value
      const remember = (result: core.ParsePayload): core.ParsePayload => {
        originalInputs.set(result, input)
        return result
      }
      const result = parse(payload, context)
      return result instanceof Promise ? result.then(remember) : remember(result)
    }
  })
}

/**
 * A check that carries its rule, and is given the value as it was sent. Zod would show it the
 * output, with unknown keys gone and defaults filled in.
 */
export function createRuleCheck(
  rule: KeywordRule,
  validate: (input: unknown, report: ReportIssue) => void,
): KeywordCheck {
  const definition = { check: 'custom', rule, when: unlessAborted }
  const check: KeywordCheck = new core.$ZodCheck(definition)
  check._zod.onattach.push(rememberInput)
  check._zod.check = (payload) => {
    const input = originalInputs.has(payload) ? originalInputs.get(payload) : payload.value
    validate(input, (message, ...path) => {
      payload.issues.push({ code: 'custom', message, path, input, continue: true })
    })
  }
  return check
}

/** A check that exempts some values from its schema. They have only the rule checks to pass. */
export function createExemptingCheck(
  rule: KeywordRule,
  isExempt: (value: unknown) => boolean,
): KeywordCheck {
  const check = createRuleCheck(rule, () => {})
  check._zod.onattach.push(({ _zod: internals }) => {
    internals.deferred?.push(() => {
      const { run } = internals
      const checks = internals.def.checks as KeywordCheck[]
      const ruleChecks = checks.filter(({ _zod }) => 'rule' in _zod.def)
      internals.run = (payload, context) => {
        if (!isExempt(payload.value)) return run(payload, context)
        for (const { _zod } of ruleChecks) _zod.check(payload)
        return payload
      }
    })
  })
  return check
}

const LONG_DIGITS = /^-?[1-9]\d{15,}$/

/** Whether a value is the digits of a whole number that a JavaScript number would round. */
export function isLongInteger(value: unknown): value is string | bigint {
  if (typeof value !== 'string' && typeof value !== 'bigint') return false
  return LONG_DIGITS.test(`${value}`) && !Number.isSafeInteger(Number(value))
}

/** Whether a bare schema has the check of `createWholeNumberCheck`. */
export const takesLongIntegers = (schema: Schema): boolean =>
  checksOf(schema).some((check) => 'takesLongIntegers' in check)

/** Makes a number's schema judge a long integer by its nearest number, and give its digits. */
function keepDigits({ _zod: internals }: Schema): void {
  internals.deferred ??= []
  internals.deferred.push(() => {
    const { run } = internals
    internals.run = (payload, context) => {
      const given = payload.value
      if (!isLongInteger(given)) return run(payload, context)
      const restore = (result: core.ParsePayload): core.ParsePayload =>
        Object.assign(result, { value: `${given}` })
      payload.value = Number(given)
      const result = run(payload, context)
      return result instanceof Promise ? result.then(restore) : restore(result)
    }
  })
}

/** Takes a whole number of any size. It reads as `z.int()`, so that fakes stay exact. */
export function createWholeNumberCheck(): core.$ZodCheck<number> {
  const definition = {
    check: 'number_format',
    format: 'safeint',
    takesLongIntegers: true,
    when: unlessAborted,
  }
  const check = new core.$ZodCheck(definition) as core.$ZodCheck<number>
  check._zod.onattach.push(keepDigits)
  check._zod.check = ({ value, issues }) => {
    if (Number.isInteger(value)) return
    issues.push({ code: 'invalid_type', expected: 'int', input: value })
  }
  return check
}
