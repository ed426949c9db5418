import { isRecord, mapValues, ownValue } from '../objects.js'
import { definitionOf, innerSchema, type Schema, unwrap } from '../schema/schema.js'
import { accepts, jsonOrText } from './values.js'

const MAX_DEPTH = 200
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/**
 * Turns what travelled into what a schema wants: JSON into dates, bigints, maps and sets, and with `fromText` the
 * strings of a URL, header or form into anything. What does not fit is left as it is, for validation to name.
 * It follows the value, so it touches no more of a lazy schema than the value reaches.
 */
export function revive(
  schema: Schema | undefined,
  value: unknown,
  fromText?: boolean,
  depth = 0,
  fits = accepts,
): unknown {
  if (!schema || value == null || depth > MAX_DEPTH) return value
  const definition = definitionOf(schema)
  const { type } = definition
  const text = fromText && typeof value === 'string' ? value : undefined
  const as = (inner: Schema | null | undefined, item: unknown): unknown =>
    revive(inner ?? undefined, item, fromText, depth + 1, fits)
  const asJson = (json: string): unknown => revive(schema, jsonOrText(json), false, depth + 1)
  const asList = (itemSchema: (index: number) => Schema | null | undefined): unknown => {
    const first = itemSchema(0)
    if (text?.[0] === '[' && first && definitionOf(unwrap(first)).type !== 'string')
      return asJson(text)
    // In text, a list of one is its item alone, and `a[0][b]=1` has given a record of indexes.
    const items = !fromText
      ? value
      : text === ''
        ? []
        : isRecord(value)
          ? Object.values(value)
          : [value].flat()
    return Array.isArray(items) ? items.map((item, index) => as(itemSchema(index), item)) : value
  }
  const asRecord = (propertySchema: (key: string) => Schema | undefined): unknown =>
    isRecord(value)
      ? mapValues(value, (item, key) => as(propertySchema(key), item))
      : text
        ? asJson(text)
        : value

  switch (type) {
    case 'string':
      return value
    case 'number':
      return text && DECIMAL.test(text) ? Number(text) : value
    case 'boolean':
      return text && /^(true|on|false)$/i.test(text) ? !/^f/i.test(text) : value
    case 'bigint':
      return typeof value !== 'object' && /^-?\d+$/.test(`${value}`)
        ? BigInt(value as string)
        : value
    case 'date':
      return typeof value === 'string' && /\d-\d\d-\d/.test(value) && Date.parse(value) < Infinity
        ? new Date(value)
        : value
    case 'file':
      return text ? new File([text], 'blob') : value
    case 'object':
      return asRecord((key) => ownValue(definition.shape, key) ?? definition.catchall)
    case 'record':
      return asRecord(() => definition.valueType)
    case 'array':
      return asList(() => definition.element)
    case 'tuple':
      return asList((index) => definition.items[index] ?? definition.rest)
    case 'set': {
      const items = asList(() => definition.valueType)
      return Array.isArray(items) ? new Set(items) : items
    }
    case 'map': {
      const entries = isRecord(value) ? Object.entries(value) : value
      return Array.isArray(entries) && entries.every((entry) => entry?.length === 2)
        ? new Map(
            entries.map(([key, item]) => [
              as(definition.keyType, key),
              as(definition.valueType, item),
            ]),
          )
        : value
    }
    case 'intersection':
      return as(definition.right, as(definition.left, value))
    case 'union': {
      // Trying every option of a recursive union would take exponential time; a discriminator names the one.
      const { discriminator = '' } = definition as { discriminator?: string }
      const tag = (value as Record<string, string>)[discriminator]
      const tagged = definition.options.find((option) =>
        option._zod.propValues?.[discriminator]?.has(tag),
      )
      if (tagged) return as(tagged, value)
      for (const option of definition.options) {
        const candidate = as(option, value)
        if (fits(option, candidate)) return candidate
      }
      return value
    }
  }
  if (type === 'nullable' && text === 'null') return null
  // A preprocessor expects the value as it travelled.
  if (type === 'pipe' && definitionOf(definition.in).type === 'transform') return value
  const inner = innerSchema(schema)
  if (inner) return as(inner, value)
  // Enums, literals, null, and schemas that are only checks.
  return text && !accepts(schema, text) && accepts(schema, jsonOrText(text))
    ? jsonOrText(text)
    : value
}
