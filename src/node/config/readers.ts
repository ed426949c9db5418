import { isPlainObject } from '../../objects.js'

/**
 * Turns the text of a flag, or a value in a config file, into the value of an option. It throws
 * for a wrong one.
 *
 * @param locate Makes a path start at the folder of the file that gave it.
 */
export type Reader<Value> = (given: unknown, locate: (path: string) => string) => Value

export function wrongValue(given: unknown, expected: string): RangeError {
  const shown = typeof given === 'function' ? 'a function' : JSON.stringify(given)
  return new RangeError(`${shown} must be ${expected}`)
}

export function text(given: unknown): string {
  if (typeof given === 'string' || typeof given === 'number') return String(given)
  throw wrongValue(given, 'text')
}

export function onOrOff(given: unknown): boolean {
  if (typeof given === 'boolean') return given
  throw wrongValue(given, 'true or false')
}

export const path: Reader<string> = (given, locate) => locate(text(given))

/** A list, or one text with commas between its items. */
export function list(given: unknown): string[] {
  const items = Array.isArray(given) ? given.map(text) : text(given).split(',')
  return items.map((item) => item.trim()).filter(Boolean)
}

export function wholeNumber(min: number, max: number): (given: unknown) => number {
  return (given) => {
    const number = Number(given)
    if (/^\d+$/.test(String(given)) && number >= min && number <= max) return number
    throw wrongValue(given, `a whole number from ${min} to ${max}`)
  }
}

export function share(given: unknown): number {
  const number = Number(text(given))
  if (number >= 0 && number <= 1) return number
  throw wrongValue(given, 'a share from 0 to 1, such as 0.1')
}

/** An object whose contents the server checks. */
export function object<Value>(given: unknown): Value {
  if (isPlainObject(given)) return given as Value
  throw wrongValue(given, 'an object')
}

export function callback<Value>(given: unknown): Value {
  if (typeof given === 'function') return given as Value
  throw wrongValue(given, 'a function')
}
