import * as z from 'zod/v4'
import { snakeCase } from '../../names/index.js'
import { kindOf, type Model, type Tally } from './tally.js'

// How much the samples must show before a schema says more than a value's type.

/** The lowering makes these same checks of the formats, so every sample is sure to pass. */
const FORMATS = Object.entries({
  'date-time': z.iso.datetime({ offset: true }),
  date: z.iso.date(),
  uuid: z.guid(),
  email: z.email(),
  uri: z.url().regex(/^https?:\/\/\S+$/),
  ipv4: z.ipv4(),
})

export function formatOf({ strings }: Tally): string | undefined {
  const found = FORMATS.find(([, check]) => strings.every((text) => check.safeParse(text).success))
  return found?.[0]
}

const ENUM = { fewestSamples: 20, fewestOfEach: 3, mostValues: 8 }
const ENUM_NAME = /(^|_)(status|state|type|kind|role|level|priority|severity|mode|visibility)$/
const ENUM_VALUE = /^[a-z][\w-]{0,29}$/i

/** A few words that each recur in many samples, under a name that suggests a fixed set. */
export function enumOf({ name, strings }: Tally): string[] | undefined {
  if (strings.length < ENUM.fewestSamples || !ENUM_NAME.test(snakeCase(name))) return undefined
  const counts = new Map<string, number>()
  for (const text of strings) counts.set(text, (counts.get(text) ?? 0) + 1)
  if (counts.size < 2 || counts.size > ENUM.mostValues) return undefined
  const isSettled = [...counts].every(
    ([text, count]) => count >= ENUM.fewestOfEach && ENUM_VALUE.test(text),
  )
  return isSettled ? [...counts.keys()] : undefined
}

/** The words under such a name, which are too few for an enum but better than invented ones. */
export function usualWordsOf({ name, strings }: Tally): string[] | undefined {
  if (!ENUM_NAME.test(snakeCase(name))) return undefined
  const words = [...new Set(strings)]
  const areWords = words.length <= ENUM.mostValues && words.every((text) => ENUM_VALUE.test(text))
  return areWords ? words : undefined
}

const MEASURE =
  /(^|_)(price|amount|cost|balance|fee|tax|rate|ratio|rating|score|percent(age)?|average|weight|lat(itude)?|lng|lon(gitude)?)$/

/** A price of 10 is whole only by chance. */
export function isInteger({ name, numbers }: Tally): boolean {
  return numbers.every(Number.isSafeInteger) && !MEASURE.test(snakeCase(name))
}

/** A number, a date, a UUID, a hash, an address or a path. */
const DATA_KEY = /^(-?\d[\d.:TZ-]*|(?=.*\d)[\da-f-]{16,}|\S+@\S+\.\w+|(https?:\/)?\/\S*)$/i
const MAP = { fewestObjects: 5, fewestKeys: 10, mostUsesOfKey: 1.5, keysOfTable: 100 }

/** Whether the keys of some objects are data, and not the names of properties. */
export function isMap(byKey: ReadonlyMap<string, unknown[]>, objectCount: number): boolean {
  if (byKey.size === 0) return false
  if ([...byKey.keys()].every((key) => DATA_KEY.test(key))) return true
  const values = [...byKey.values()].flat()
  if (new Set(values.map(kindOf)).size > 1) return false
  const keysRarelyRecur =
    objectCount >= MAP.fewestObjects &&
    byKey.size >= MAP.fewestKeys &&
    values.length / byKey.size <= MAP.mostUsesOfKey
  return keysRarelyRecur || byKey.size >= MAP.keysOfTable
}

/** Of all the properties of two sets of objects, the share that both must have to be one model. */
const LEAST_OVERLAP = 0.7

function agreeInKind({ kinds }: Tally, values: readonly unknown[]): boolean {
  const isOnlyNull = kinds.size === 1 && kinds.has('null')
  return isOnlyNull || values.every((value) => value === null || kinds.has(kindOf(value)))
}

/** Whether objects have nearly the properties of a model, with the same kinds of values. */
export function resembles({ properties }: Model, byKey: ReadonlyMap<string, unknown[]>): boolean {
  let shared = 0
  for (const [key, values] of byKey) {
    const known = properties.get(key)
    if (known && !agreeInKind(known, values)) return false
    if (known) shared++
  }
  return shared / (properties.size + byKey.size - shared) >= LEAST_OVERLAP
}
