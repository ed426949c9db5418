import * as z from 'zod/v4'
import { createWholeNumberCheck, includeLongIntegers } from '../../schema/index.js'

/**
 * A whole number that may pass 2^53, as 64-bit ids do. `z.int()` refuses those, and `z.int64()` is
 * a bigint. Where a number would round it, the value is the string of its digits.
 */
export function int64(): z.ZodNumber {
  includeLongIntegers()
  return z.number().check(createWholeNumberCheck()).meta({ format: 'int64' })
}
