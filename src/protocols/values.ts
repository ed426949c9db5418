import { type util, validate } from 'zod/v4/core'
import type { Schema } from '../contract/schema.js'

export type Values = Record<string, unknown>

export type ParseResult<Data = unknown> = util.SafeParseResult<Data>

/** Whether a value is a bag of properties, and not an array, date, file or the like. */
export const isRecord = (value: unknown): value is Values =>
  Object.prototype.toString.call(value) === '[object Object]'

export const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set

/** Reads a key that came from outside, which must not reach the prototype. */
export const own = <Value>(
  record: Readonly<Record<string, Value>> | undefined,
  key: string,
): Value | undefined => (record && Object.hasOwn(record, key) ? record[key] : undefined)

export const mapValues = <From, To>(
  record: Readonly<Record<string, From>>,
  convert: (value: From, key: string) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value, key)]))

/** The value of JSON text; any other text as it is. */
export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}

/** An async schema cannot say at once, and is taken at its word. */
export function accepts(schema: Schema, value: unknown): boolean {
  try {
    return validate(schema, value)
  } catch {
    return true
  }
}
