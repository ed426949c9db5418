// From a value to the text in a form's field, and back.
import type { JsonSchema } from '../../codegen/index.js'
import { jsonOrText } from '../../protocols/index.js'
import { isNullable, optionsOf, typesOf } from './schema-facts.js'

/** What is typed into a field, or the file that is chosen. */
export type Entered = string | File

export const prettyJson = (value: unknown): string => JSON.stringify(value, null, 2) ?? ''

export const toText = (value: unknown): string =>
  typeof value === 'string' ? value : (JSON.stringify(value) ?? '')

export const isFileSchema = (schema: JsonSchema): boolean =>
  (schema.items || schema).format === 'binary'

/**
 * The value that a field's text stands for. What fits no type stays text, for the server to refuse
 * by name.
 */
export function fromText(schema: JsonSchema, entered: Entered): unknown {
  if (typeof entered !== 'string') return entered
  if (entered === 'null' && isNullable(schema)) return null
  const types = [schema, ...optionsOf(schema)].flatMap(typesOf).filter((type) => type !== 'null')
  if (types.length && types.every((type) => type === 'string')) return entered
  const value = jsonOrText(entered)
  // Digits past 2^53 would be rounded.
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return entered
  const isListed = schema.items && !Array.isArray(value)
  return isListed
    ? entered.split(',').map((item) => fromText(schema.items as JsonSchema, item.trim()))
    : value
}

export function readJsonText(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new Error(`This is not JSON. ${(error as Error).message}`)
  }
}
