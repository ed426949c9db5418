import { lazy } from '../caching.js'
import { isRecord, mapValues } from '../objects.js'
import { candidatesAt, candidatesOf } from './candidates.js'
import { isLongInteger, takesLongIntegers } from './custom-checks.js'
import { type Fields, isSchema, ownTypeOf, type Schema } from './schema.js'
import { standInForObject } from './stand-ins.js'
import { accepts } from './verify.js'

// A 64-bit integer past 2^53 is a number in JSON, and the string of its digits in JavaScript. Only
// its schema tells it from other strings. Between the text and the schema it is a "marked" string.

const LONG_LITERAL = /(?:^|[\s:,[])-?\d{16}/
/** An escape, a quote or a number. */
const TOKEN = /\\.|"|-?\d[\d.e+-]*/gi

/** Random, so that no text of a user's can pass for a marked integer. */
const mark = /* @__PURE__ */ lazy(() => `long-${Math.random().toString(36).slice(2)}:`)

type Declared = Schema | Fields | undefined

type Convert = (value: string | bigint, candidates: readonly Schema[]) => unknown

const isMarked = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith(mark())

function holds(value: unknown, test: (leaf: unknown) => boolean): boolean {
  if (typeof value !== 'object' || value === null) return test(value)
  return Object.values(value).some((member) => holds(member, test))
}

/** A copy in which the leaves that pass a test are converted. Without any, the value itself. */
function convertLeaves(
  declared: Declared,
  root: unknown,
  test: (leaf: unknown) => leaf is string | bigint,
  convert: Convert,
): unknown {
  function visit(value: unknown, candidates: readonly Schema[]): unknown {
    if (test(value)) return convert(value, candidates)
    const member = (item: unknown, key: string | number): unknown =>
      typeof item === 'object' || test(item) ? visit(item, candidatesAt(candidates, key)) : item
    if (Array.isArray(value)) return value.map(member)
    return isRecord(value) && !value.toJSON ? mapValues(value, member) : value
  }
  if (!holds(root, test)) return root
  const schemas = declared ? [isSchema(declared) ? declared : standInForObject(declared)] : []
  return visit(root, candidatesOf(schemas))
}

const hasType = (candidates: readonly Schema[], type: string): boolean =>
  candidates.some((schema) => ownTypeOf(schema) === type)

/** Quotes and marks the long integers of a JSON text, so that parsing keeps their digits. */
function markText(text: string): string {
  if (!LONG_LITERAL.test(text)) return text
  let isInString = false
  return text.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString
    return !isInString && isLongInteger(token) ? `"${mark()}${token}"` : token
  })
}

/** Writes the marked integers of a JSON text as numbers. */
function unmarkText(text: string): string {
  if (!text.includes(mark())) return text
  return text.replace(new RegExp(`"${mark()}(-?\\d+)"`, 'g'), '$1')
}

/** Marks the digits that stand where a schema wants a 64-bit integer. */
const markValue = (value: unknown, schema: Declared): unknown =>
  convertLeaves(schema, value, isLongInteger, (digits, candidates) => {
    const isNumber = candidates.some(takesLongIntegers) && !hasType(candidates, 'string')
    return isNumber ? `${mark()}${digits}` : digits
  })

const digitsOf = (marked: string | bigint): string => `${marked}`.slice(mark().length)

/** A long integer as its schema wants it: as digits, a bigint or the nearest number. */
function asDeclared(digits: string, candidates: readonly Schema[]): unknown {
  if (candidates.some(takesLongIntegers)) return digits
  return hasType(candidates, 'bigint') ? BigInt(digits) : Number(digits)
}

const unmarkValue = (value: unknown, schema: Declared): unknown =>
  convertLeaves(schema, value, isMarked, (marked, candidates) =>
    asDeclared(digitsOf(marked), candidates),
  )

/** Whether a whole number would be written with other digits after it was read as a number. */
export const wouldBeRounded = (digits: string): boolean =>
  isLongInteger(digits) && `${Number(digits)}` !== digits

/**
 * `JSON.parse` for a text whose schema is not known yet.
 *
 * @param keep Gives the value of a whole number that would be rounded.
 */
export function parseKeepingDigits(text: string, keep: (digits: string) => unknown): unknown {
  const rounded: unknown = JSON.parse(text)
  const marked = markText(text)
  if (marked === text) return rounded
  return JSON.parse(marked, (_, value) => {
    if (!isMarked(value)) return value
    const digits = digitsOf(value)
    return wouldBeRounded(digits) ? keep(digits) : Number(digits)
  })
}

const isLongBigint = (value: unknown): value is bigint =>
  typeof value === 'bigint' && isLongInteger(value)

/** Gives the long bigints of a value as its schema wants them. Text keeps all their digits. */
export const fitBigints = (value: unknown, schema: Schema): unknown =>
  convertLeaves(schema, value, isLongBigint, (bigint, candidates) => {
    const isText = hasType(candidates, 'string') && !hasType(candidates, 'bigint')
    return isText ? `${bigint}` : asDeclared(`${bigint}`, candidates)
  })

/** `JSON.parse`, but the 64-bit integers of the schema keep their digits. */
function parse(text: string, schema: Schema | undefined): unknown {
  const rounded: unknown = JSON.parse(text)
  const marked = markText(text)
  return marked === text ? rounded : unmarkValue(JSON.parse(marked), schema)
}

/** Encodes a value with the 64-bit integers of the schema as numbers. */
function stringify(
  value: unknown,
  schema: Schema | undefined,
  encode: (value: unknown) => string,
): string {
  const text = encode(value)
  return /"-?\d{16}/.test(text) ? unmarkText(encode(markValue(value, schema))) : text
}

/** The same for a message of a socket, by the first of its schemas that the value fits. */
function stringifyAsOneOf(
  value: unknown,
  schemas: readonly Schema[],
  encode: (value: unknown) => string,
): string {
  const fitting = holds(value, isLongInteger)
    ? schemas.find((schema) => accepts(schema, value))
    : undefined
  return stringify(value, fitting, encode)
}

const parseMarked = (text: string): unknown => JSON.parse(markText(text))

/** The single steps are for envelopes, which are read before the schema of their content is known. */
export const longIntegers = {
  parse,
  stringify,
  stringifyAsOneOf,
  parseMarked,
  markText,
  unmarkText,
  markValue,
  unmarkValue,
}

/** Set once a contract may hold a 64-bit integer, so that other clients' bundles leave this out. */
export let includedLongIntegers: typeof longIntegers | undefined

export function includeLongIntegers(): void {
  includedLongIntegers = longIntegers
}
