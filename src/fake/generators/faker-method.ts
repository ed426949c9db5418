import type { Faker as FakerJs } from '@faker-js/faker'
import { isPlainObject } from '../../objects.js'
import { withoutFreezing } from '../../patterns/index.js'
import { accepts, type Demands } from '../../schema/index.js'
import { libraryFor } from '../core/locale.js'
import type { Generate, Run } from '../core/run.js'
import { currentMethodName } from './old-faker-names.js'

type Call = (faker: FakerJs) => unknown

/**
 * The helpers that only choose or format. The others evaluate templates or call what they are
 * given.
 */
const SAFE_HELPERS =
  /^(arrayElements?|weightedArrayElement|objectKey|objectValue|rangeToNumber|replaceSymbols|slugify)$/
const MAX_COUNT = 1000
const ATTEMPTS = 10

/** Honours `.meta({ faker })`. A result that the schema refuses gives way to an ordinary fake. */
export function withFakerMethod(generate: Generate, demands: Demands, name: string): Generate {
  const hint = demands.metadata.faker
  if (hint === undefined) return generate
  const isValid = withoutFreezing(demands.checks, (value) => accepts(demands.schemas, value))
  return (place, scope, given) => {
    const { run } = scope
    if (given !== undefined) return generate(place, scope, given)
    try {
      const value = valueByMethod(hint, place, run, isValid)
      if (value !== undefined) return value
    } catch (error) {
      const message = `the faker method ${JSON.stringify(hint)} cannot be used: ${(error as Error).message}`
      run.mistake ??= { path: name ? [name] : [], message }
    }
    return generate(place, scope)
  }
}

/** What a faker method gives, if some try is valid. Throws for a method that cannot be used. */
export function valueByMethod(
  hint: unknown,
  place: number,
  { library, now }: Pick<Run, 'library' | 'now'>,
  isValid: (value: unknown) => boolean,
): unknown {
  const faker = library.at(place)
  faker.setDefaultRefDate(now)
  const call = callOf(hint)
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const value = spellingsOf(call(faker)).find(isValid)
    if (value !== undefined) return value
  }
  return undefined
}

/** Why a faker method cannot be used, if it cannot. */
export function problemOfMethod(hint: unknown): string | undefined {
  try {
    callOf(hint)(libraryFor(undefined).at(0))
    return undefined
  } catch (error) {
    return `the faker method ${JSON.stringify(hint)} cannot be used: ${(error as Error).message}`
  }
}

function callOf(hint: unknown): Call {
  if (typeof hint === 'string' && hint.includes('{{'))
    return (faker) =>
      hint.replace(/\{\{([^{}]*)\}\}/g, (_, method: string) =>
        String(invoke(faker, method.trim(), [])),
      )
  if (typeof hint === 'string') return (faker) => invoke(faker, hint, [])
  const [method = '', args = []] = (isPlainObject(hint) && Object.entries(hint)[0]) || []
  return (faker) => invoke(faker, method, Array.isArray(args) ? args : [args])
}

function invoke(faker: FakerJs, written: string, args: unknown[]): unknown {
  const [moduleName = '', methodName = '', ...rest] = currentMethodName(written).split('.')
  const module = moduleName === 'fakerCore' ? undefined : ownProperty(faker, moduleName)
  const method = module && ownProperty(module, methodName)
  if (
    typeof method !== 'function' ||
    rest.length > 0 ||
    (moduleName === 'helpers' && !SAFE_HELPERS.test(methodName))
  )
    throw new Error(
      `there is no such method. Name one such as 'person.firstName': https://fakerjs.dev/api`,
    )
  const takesAmounts = /^(number|date|commerce|finance)$/.test(moduleName)
  if (
    moduleName !== 'number' &&
    !/Element|object|range/.test(methodName) &&
    hasHugeCount(args, takesAmounts)
  )
    throw new Error(`a count or length is above ${MAX_COUNT}`)
  return method(...args)
}

const ownProperty = (object: object, key: string): object | undefined =>
  Object.hasOwn(object, key) ? (object as Record<string, object>)[key] : undefined

function hasHugeCount(value: unknown, takesAmounts: boolean): boolean {
  if (typeof value !== 'object' || value === null) return Number(value) > MAX_COUNT
  return Object.entries(value).some(([key, part]) => {
    if (takesAmounts && /^(min|max|from|to|refDate|days)$/.test(key)) return false
    return !/^(width|height)$/.test(key) && hasHugeCount(part, takesAmounts && Array.isArray(value))
  })
}

/** A method's result, then the same as the other types that a schema may want it in. */
function spellingsOf(value: unknown): unknown[] {
  if (value instanceof Date) {
    const text = value.toISOString()
    return [text, value, text.slice(0, 10), Math.floor(value.getTime() / 1000)]
  }
  if (typeof value === 'string') return [value, Number(value), Math.round(Number(value))]
  return typeof value === 'object' ? [value] : [value, String(value)]
}
