import * as z from 'zod'
import { createWholeNumberCheck } from '../../schema/index.js'

/**
 * A whole number that may pass 2^53, as 64-bit ids do. `z.int()` refuses those, and `z.int64()` is
 * a bigint.
 */
export function int64(): z.ZodNumber {
  return z.number().check(createWholeNumberCheck()).meta({ format: 'int64' })
}
