import { anyOf } from '../../names/index.js'
import { isPlainObject, type Values } from '../../objects.js'

// The forms in which a query carries lists and objects.

/** `ids[0]=7&ids[1]=9` arrives as an object where no schema says that it is a list. */
export function listed(value: unknown): unknown {
  if (!isPlainObject(value)) return value
  const keys = Object.keys(value)
  const isNumbered = keys.length > 0 && keys.every((key) => /^\d+$/.test(key))
  return isNumbered ? Object.values(value) : value
}

/** The object or the list that a text is the JSON of. Any other value stays as it is. */
export function parsedIfJson(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value
  try {
    return JSON.parse(value)
  } catch {
    return value
  }
}

/** The value under any of the names, which are separated by spaces. */
export function valueCalled(object: Values, names: string): unknown {
  const key = Object.keys(object).find(anyOf(names))
  return key === undefined ? undefined : object[key]
}
