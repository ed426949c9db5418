import { $ZodUnion } from 'zod/v4/core'
import { cached } from '../caching.js'
import type { Schema } from './schema.js'

/** The options of each union that was made here. */
const optionsOf = new WeakMap<Schema, readonly Schema[]>()

/** The same unions, by their first option. */
const unionsStartingWith = new WeakMap<Schema, Schema[]>()

function hasOptions(union: Schema, options: readonly Schema[]): boolean {
  const own = optionsOf.get(union)
  return own?.length === options.length && own.every((option, index) => option === options[index])
}

/**
 * The union of at least one schema. The same options always give the same union, and it is never
 * an option of another. Otherwise each level of a recursive union would multiply its options.
 */
export function either(schemas: readonly Schema[]): Schema {
  const options = [...new Set(schemas.flatMap((schema) => optionsOf.get(schema) ?? schema))]
  const first = options[0] as Schema
  if (options.length === 1) return first

  const known = cached(unionsStartingWith, first, () => [])
  const same = known.find((union) => hasOptions(union, options))
  if (same) return same

  const union = new $ZodUnion({ type: 'union', options })
  optionsOf.set(union, options)
  known.push(union)
  return union
}
