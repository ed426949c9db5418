import { cached } from '../caching.js'
import { isRecord, mapValues, type Values } from '../objects.js'
import {
  accepts,
  dictionaryOf,
  innerSchema,
  isPreprocessor,
  itemSchemaOf,
  ownTypeOf,
  propertySchemaOf,
  type Schema,
  sidesOf,
  tagsOf,
  typeOf,
  type Union,
  unionOf,
} from '../schema/index.js'
import { jsonOrText } from './values.js'

const MAX_DEPTH = 200
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const SAFE_DIGITS = 15
const WHOLE_NUMBER = /^-?\d+$/
const DATE_START = /\d-\d\d-\d/

/** Whether a value fits a schema. */
export type Fits = (schema: Schema, value: unknown) => boolean

/** By union and value. Without it, each level of a recursive union would multiply the work. */
type RevivedUnions = Map<Schema, Map<unknown, unknown>>

/** Revives a part of the value at hand. */
type RevivePart = (schema: Schema | undefined, part: unknown) => unknown

/**
 * Turns what travelled into what a schema wants: JSON into dates, bigints, maps and sets, and with
 * `fromText` the strings of a URL, header or form into anything. What does not fit is left as it
 * is, for validation to name. It follows the value, so it builds no more of a lazy schema than the
 * value reaches.
 */
export function revive(
  schema: Schema | undefined,
  value: unknown,
  fromText?: boolean,
  fits: Fits = accepts,
  depth = 0,
  revivedUnions: RevivedUnions = new Map(),
): unknown {
  if (!schema || value == null || depth > MAX_DEPTH) return value
  const type = ownTypeOf(schema)
  const text = fromText && typeof value === 'string' ? value : undefined
  const revivePart: RevivePart = (inner, part) =>
    revive(inner, part, fromText, fits, depth + 1, revivedUnions)

  switch (type) {
    case 'string':
      return value
    case 'number':
      // A 64-bit integer stays its digits.
      if (text && text.length > SAFE_DIGITS && accepts(schema, text)) return text
      return text && DECIMAL.test(text) ? Number(text) : value
    case 'boolean':
      return text && /^(true|on|false)$/i.test(text) ? !/^f/i.test(text) : value
    case 'bigint':
      return reviveBigint(value)
    case 'date':
      return reviveDate(value)
    case 'file':
      return text ? new File([text], 'blob') : value
    case 'object':
    case 'record':
      if (text) return revive(schema, jsonOrText(text))
      if (!isRecord(value)) return value
      return mapValues(value, (part, key) => revivePart(propertySchemaOf(schema, key), part))
    case 'array':
    case 'tuple':
    case 'set':
      if (text && isJsonList(schema, text)) return revive(schema, jsonOrText(text))
      return reviveList(schema, fromText ? itemsInText(value) : value, revivePart)
    case 'map':
      return reviveMap(schema, value, revivePart)
    case 'intersection':
      return sidesOf(schema).reduce<unknown>((revived, side) => revivePart(side, revived), value)
    case 'union': {
      const known = cached(revivedUnions, schema, () => new Map())
      return cached(known, value, () => reviveUnion(schema, value, revivePart, fits))
    }
  }
  if (type === 'nullable' && text === 'null') return null
  // A preprocessor expects the value as it travelled.
  if (isPreprocessor(schema)) return value
  const inner = innerSchema(schema)
  if (inner) return revivePart(inner, value)

  // What is left are enums, literals, null, and schemas that are only checks.
  if (!text || accepts(schema, text)) return value
  const json = jsonOrText(text)
  return accepts(schema, json) ? json : value
}

function reviveBigint(value: unknown): unknown {
  const isWholeNumber = typeof value !== 'object' && WHOLE_NUMBER.test(`${value}`)
  return isWholeNumber ? BigInt(value as string) : value
}

function reviveDate(value: unknown): unknown {
  if (typeof value !== 'string' || !DATE_START.test(value)) return value
  return Number.isNaN(Date.parse(value)) ? value : new Date(value)
}

/** Whether a text is a whole list in JSON. In a list of strings, it is one item. */
function isJsonList(schema: Schema, text: string): boolean {
  const firstItem = itemSchemaOf(schema)
  return text.startsWith('[') && !!firstItem && typeOf(firstItem) !== 'string'
}

/** In text, a list of one is its item alone, and `a[0][b]=1` has given a record of indexes. */
function itemsInText(value: unknown): unknown[] {
  if (value === '') return []
  return isRecord(value) ? Object.values(value) : [value].flat()
}

function reviveList(schema: Schema, items: unknown, revivePart: RevivePart): unknown {
  if (!Array.isArray(items)) return items
  const revived = items.map((item, index) => revivePart(itemSchemaOf(schema, index), item))
  return ownTypeOf(schema) === 'set' ? new Set(revived) : revived
}

function reviveMap(schema: Schema, value: unknown, revivePart: RevivePart): unknown {
  const entries = isRecord(value) ? Object.entries(value) : value
  if (!Array.isArray(entries) || entries.some((entry) => entry?.length !== 2)) return value
  const map = dictionaryOf(schema)
  return new Map(
    entries.map(([key, item]) => [revivePart(map?.key, key), revivePart(map?.value, item)]),
  )
}

function reviveUnion(schema: Schema, value: unknown, revivePart: RevivePart, fits: Fits): unknown {
  const { options, discriminator = '' } = unionOf(schema) as Union
  const tag = (value as Values)[discriminator]
  const tagged = options.find((option) => tagsOf(option, discriminator)?.has(tag))
  if (tagged) return revivePart(tagged, value)
  for (const option of options) {
    const candidate = revivePart(option, value)
    if (fits(option, candidate)) return candidate
  }
  return value
}
