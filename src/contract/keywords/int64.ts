import * as z from 'zod'
import { $ZodCheck } from 'zod/v4/core'
import { unlessAborted } from './check.js'

/** A whole number that may pass 2^53, as 64-bit ids do. `z.int()` refuses those, and `z.int64()` is a bigint. */
export function int64(): z.ZodNumber {
  // It reads as `z.int()` to whatever inspects it, so that fakes stay exact.
  const definition = { check: 'number_format', format: 'safeint', when: unlessAborted }
  const whole = new $ZodCheck(definition) as $ZodCheck<number>
  whole._zod.check = ({ value, issues }) => {
    if (!Number.isInteger(value))
      issues.push({ code: 'invalid_type', expected: 'int', input: value })
  }
  return z.number().check(whole).meta({ format: 'int64' })
}
