import { isPlainObject, ownValue, type Values } from '../../objects.js'
import type { Field } from '../model/index.js'
import { textOf } from '../values/adapt.js'
import { timeInText } from '../values/moments.js'

/** A value in the form in which it is compared and sorted. */
export type Comparable = number | string

const DECIMAL = /^-?\d+(\.\d+)?$/

function comparableText(text: string): Comparable {
  return DECIMAL.test(text) ? Number(text) : (timeInText(text) ?? text.toLowerCase())
}

/** Numbers and moments as numbers, text in lower case, and an object by its first label. */
export function comparable(value: unknown, labels: readonly string[]): Comparable | undefined {
  if (typeof value === 'string') return comparableText(value)
  if (value instanceof Date) return value.getTime()
  if (value === null || value === undefined || Array.isArray(value)) return undefined
  if (!isPlainObject(value)) return Number(value)
  const label = labels.map((key) => ownValue(value, key)).find((it) => (it ?? null) !== null)
  return comparable(label, labels)
}

function valueAlong(value: unknown, path: readonly string[], depth: number): unknown {
  const key = path[depth]
  if (key === undefined) return value
  if (Array.isArray(value)) return value.flatMap((item) => valueAlong(item, path, depth))
  return isPlainObject(value) ? valueAlong(ownValue(value, key), path, depth + 1) : undefined
}

/** What a record has in a field. A path through a list gives the values of all its items. */
export function fieldValue(record: Values, { path }: Field): unknown {
  return valueAlong(record, path, 0)
}

export function comparableAt(record: Values, field: Field): Comparable | undefined {
  return comparable(fieldValue(record, field), field.labels)
}

/** The texts that stand for a value, in lower case: one for each item and each label. */
export function textsOf(value: unknown, labels: readonly string[]): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => textsOf(item, labels))
  if (!isPlainObject(value)) return [textOf(value)?.toLowerCase() ?? 'null']
  return labels.flatMap((key) => (Object.hasOwn(value, key) ? textsOf(value[key], labels) : []))
}
