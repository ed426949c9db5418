import { $ZodError, type $ZodRawIssue, config, type ParsePayload, util } from 'zod/v4/core'
import { cached } from '../../caching.js'
import { VALUE_BYTES, weightOf } from '../../memory.js'
import { isRecord, ownValue, type Values } from '../../objects.js'
import { guardPattern } from '../../patterns/index.js'
import type { Fits, ParseResult } from '../../protocols/index.js'
import { type Parse, parseWire } from '../../protocols/index.js'
import {
  accepts,
  catchallOf,
  createPreparer,
  dictionaryOf,
  fieldsOf,
  innerSchema,
  itemSchemaOf,
  ownTypeOf,
  parseToFirstIssue,
  propertySchemaOf,
  rememberingResults,
  type Schema,
  unionOf,
} from '../../schema/index.js'
import { LIMITS } from './limits.js'
import { TOO_DEEP } from './read-json.js'

// Zod collects every issue, and each takes far more memory than its value. So a large value is
// first searched piece by piece, and goes to zod as a whole only where no piece is at fault.

const LARGE_BYTES = 2000 * VALUE_BYTES
const MAX_DEPTH = 4 * LIMITS.nesting

const prepare = createPreparer(guardPattern)

const isLarge = (value: unknown): boolean =>
  typeof value === 'object' && weightOf(value, LARGE_BYTES) > LARGE_BYTES

function failed(raw: $ZodRawIssue[]): ParseResult {
  const issues = raw
    .slice(0, LIMITS.issues)
    .map((issue) => util.finalizeIssue(issue, undefined, config()))
  return { success: false, error: new $ZodError(issues) }
}

/** The schema of each member of a list or an object, where the schema is for such a value. */
function memberSchemas(
  schema: Schema,
  value: unknown,
): ((key: string | number) => Schema | undefined) | undefined {
  const type = ownTypeOf(schema)
  if (Array.isArray(value)) return type === 'array' ? () => itemSchemaOf(schema) : undefined
  if (!isRecord(value)) return undefined
  if (type === 'record' && !dictionaryOf(schema)?.isLoose) {
    return (key) => propertySchemaOf(schema, `${key}`)
  }
  if (type !== 'object') return undefined
  const fields = fieldsOf(schema)
  const catchall = catchallOf(schema)
  const isClosed = catchall && ownTypeOf(catchall) === 'never'
  return (key) => ownValue(fields, `${key}`) ?? (isClosed ? undefined : catchall)
}

/** By union and value, so that a recursive union searches each piece once. */
type KnownFaults = Map<Schema, Map<unknown, $ZodRawIssue[]>>

/** None if an option has none; else those of the first option that the value has the type of. */
function likeliestFaults(byOption: $ZodRawIssue[][]): $ZodRawIssue[] {
  if (byOption.some((faults) => !faults.length)) return []
  return byOption.find(([first]) => first?.path?.length) ?? byOption[0] ?? []
}

/** The first faults among a value's pieces. A value without any may still be invalid as a whole. */
function faultsIn(
  schema: Schema,
  value: unknown,
  depth = 0,
  known: KnownFaults = new Map(),
): $ZodRawIssue[] {
  prepare(schema)
  if (depth < MAX_DEPTH && isLarge(value)) {
    const type = ownTypeOf(schema)
    const schemaOf = memberSchemas(schema, value)
    if (schemaOf) {
      const faults: $ZodRawIssue[] = []
      // The search mostly ends early, so the members are not listed with their keys first.
      const keys = Array.isArray(value) ? value.keys() : Object.keys(value as object)
      for (const key of keys) {
        const member = (value as Values)[key]
        const inner = schemaOf(key)
        if (inner) faults.push(...util.prefixIssues(key, faultsIn(inner, member, depth + 1, known)))
        if (faults.length >= LIMITS.issues) break
      }
      return faults
    }
    const union = type === 'union' && unionOf(schema)
    if (union) {
      const faults = cached(
        cached(known, schema, () => new Map()),
        value,
        () =>
          likeliestFaults(union.options.map((option) => faultsIn(option, value, depth + 1, known))),
      )
      // The caller adds to their paths in place.
      return faults.map((fault: $ZodRawIssue) => ({ ...fault, path: fault.path?.slice() }))
    }
    // These may turn a value that their inner schema refuses into one that it takes.
    const inner = /^(catch|success|pipe)$/.test(type) ? undefined : innerSchema(schema)
    if (inner) return faultsIn(inner, value, depth + 1, known)
  }
  const result = parseToFirstIssue(schema, value)
  if (!(result instanceof Promise)) return result.issues.slice(0, LIMITS.issues)
  result.catch(() => {})
  return []
}

function parseLarge(schema: Schema, value: unknown): ReturnType<Parse> {
  const faults = faultsIn(schema, value)
  if (faults.length) return failed(faults)
  const resultOf = ({ value: data, issues }: ParsePayload): ParseResult =>
    issues.length ? failed(issues) : { success: true, data }
  const result = parseToFirstIssue(schema, value)
  return result instanceof Promise ? result.then(resultOf) : resultOf(result)
}

const fitsLarge: Fits = (schema, value) => !faultsIn(schema, value).length && accepts(schema, value)

/** Validates what a client sent, in time and memory that grow only with its size. */
export const parseBounded: Parse = (schema, value) => {
  prepare(schema)
  if (typeof value !== 'object') return parseWire(schema, value)
  return rememberingResults(() =>
    isLarge(value) ? parseWire(schema, value, parseLarge, fitsLarge) : parseWire(schema, value),
  )
}

const nestsPast = (value: unknown, levels: number): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (levels === 0 || Object.values(value).some((inner) => nestsPast(inner, levels - 1)))

/** The same for a parameter, whose text may have been JSON that nothing has measured yet. */
export const parseField: Parse = (schema, value) =>
  nestsPast(value, LIMITS.nesting)
    ? failed([{ code: 'custom', input: value, message: TOO_DEEP }])
    : parseBounded(schema, value)
