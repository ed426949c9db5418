import { safeParse, safeParseAsync } from 'zod/v4/core'
import type { Values } from '../objects.js'
import type { Output, Schema } from '../schema/index.js'
import { includedLongIntegers } from '../schema/index.js'
import { type Fits, revive } from './revive.js'
import { isCollection, type ParseResult } from './values.js'

/**
 * JSON in which a date is its ISO text, a bigint its digits as a string, a set an array and a map
 * its entries. This is all that the client needs, since a request or a message is small.
 */
export function encodeSmallJson(value: unknown): string {
  const replacer = (_key: string, item: unknown): unknown => {
    if (typeof item === 'bigint') return `${item}`
    return isCollection(item) ? [...item] : item
  }
  return JSON.stringify(value, replacer) ?? 'null'
}

function holdsCollection(value: unknown): boolean {
  if (typeof value !== 'object') return false
  if (Array.isArray(value)) return value.some(holdsCollection)
  if (isCollection(value)) return true
  // Not `Object.values`, which makes a list for each object of every answer that has a `{}` in it.
  for (const key in value) if (holdsCollection((value as Values)[key])) return true
  return false
}

/** The same text as `encodeSmallJson` gives, several times faster. */
export function encodeJson(value: unknown): string {
  // The replacer is kept for data that needs it: a bigint throws, and a collection gives `{}`.
  try {
    const text = JSON.stringify(value) ?? 'null'
    if (!text.includes('{}') || !holdsCollection(value)) return text
  } catch {}
  return encodeSmallJson(value)
}

/** A request's JSON, with the 64-bit integers of its schema as numbers. */
export const encodeJsonAs = (value: unknown, schema: Schema | undefined): string =>
  includedLongIntegers?.stringify(value, schema, encodeSmallJson) ?? encodeSmallJson(value)

/** `JSON.parse`, but the 64-bit integers of a schema keep their digits. */
export const decodeJsonAs = (text: string, schema: Schema | undefined): unknown =>
  includedLongIntegers?.parse(text, schema) ?? JSON.parse(text)

type Parsing<S> = ParseResult<Output<S>> | Promise<ParseResult<Output<S>>>

export type Parse = (schema: Schema, value: unknown) => Parsing<Schema>

/** Validates a value as it is. Gives a promise only where the schema is async. */
export function parseValue<S extends Schema>(schema: S, value: unknown): Parsing<S> {
  // A schema's own method gives the error class and the locale of the zod that made it.
  const { safeParse: ownParse } = schema as { safeParse?: (value: unknown) => Parsing<S> }
  try {
    return ownParse ? ownParse.call(schema, value) : safeParse(schema, value)
  } catch {
    return safeParseAsync(schema, value)
  }
}

/**
 * Validates decoded JSON, with dates, bigints, maps and sets revived where the schema wants them.
 */
export function parseWire<S extends Schema>(
  schema: S,
  value: unknown,
  parse: Parse = parseValue,
  fits?: Fits,
): Parsing<S> {
  const orRevived = (result: ParseResult): Parsing<Schema> =>
    result.success ? result : parse(schema, revive(schema, value, false, fits))
  const plain = parse(schema, value)
  return (plain instanceof Promise ? plain.then(orRevived) : orRevived(plain)) as Parsing<S>
}
