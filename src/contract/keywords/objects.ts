import type { KeywordCheck, Schema } from '../../schema/index.js'
import { keywordCheck, passes } from './check.js'

type Properties = Record<string, unknown>

const keysOf = (object: Properties): string[] =>
  Object.keys(object).filter((key) => object[key] !== undefined)

const has = (object: Properties, key: string): boolean =>
  Object.hasOwn(object, key) && object[key] !== undefined

/**
 * Requires properties that a shape cannot, because every object inherits their names:
 * `constructor`, `__proto__`.
 */
export const required = (...names: string[]): KeywordCheck =>
  keywordCheck<Properties>({ keyword: 'required', names }, 'object', (object, { fail }) => {
    for (const name of names) if (!has(object, name)) fail('Invalid input: required', name)
  })

/** JSON Schema's `minProperties` and `maxProperties`. */
export const propertyCount = ({ min, max }: { min?: number; max?: number }): KeywordCheck =>
  keywordCheck<Properties>({ keyword: 'propertyCount', min, max }, 'object', (object, { fail }) => {
    const count = keysOf(object).length
    if (min !== undefined && count < min)
      fail(`Too few properties: expected at least ${min}, found ${count}`)
    if (max !== undefined && count > max)
      fail(`Too many properties: expected at most ${max}, found ${count}`)
  })

/** Every key must fit the schema. */
export const propertyNames = (schema: Schema): KeywordCheck =>
  keywordCheck<Properties>(
    { keyword: 'propertyNames', schema },
    'object',
    (object, { mustFit }) => {
      for (const key of keysOf(object)) mustFit(schema, key, key)
    },
  )

/**
 * A property must fit the schema of each pattern that its key matches; one that is not `declared`
 * either, `additional`.
 */
export const patternProperties = (
  patterns: readonly (readonly [RegExp, Schema])[],
  { additional, declared = [] }: { additional?: Schema; declared?: readonly string[] } = {},
): KeywordCheck =>
  keywordCheck<Properties>(
    { keyword: 'patternProperties', patterns, additional },
    'object',
    (object, { mustFit }) => {
      for (const key of keysOf(object)) {
        const matches = patterns.filter(([pattern]) => pattern.test(key))
        for (const [, schema] of matches) mustFit(schema, object[key], key)
        if (additional && !matches.length && !declared.includes(key))
          mustFit(additional, object[key], key)
      }
    },
  )

/** Where a property is present, those listed for it must be too. */
export const dependentRequired = (
  required: Readonly<Record<string, readonly string[]>>,
): KeywordCheck =>
  keywordCheck<Properties>(
    { keyword: 'dependentRequired', required },
    'object',
    (object, { fail }) => {
      for (const [key, names] of Object.entries(required)) {
        if (!has(object, key)) continue
        for (const name of names)
          if (!has(object, name)) fail(`Invalid input: required together with "${key}"`, name)
      }
    },
  )

/** Where a property is present, the whole object must fit the schema given for it. */
export const dependentSchemas = (schemas: Readonly<Record<string, Schema>>): KeywordCheck =>
  keywordCheck<Properties>(
    { keyword: 'dependentSchemas', schemas },
    'object',
    (object, { mustFit }) => {
      for (const [key, schema] of Object.entries(schemas))
        if (has(object, key)) mustFit(schema, object)
    },
  )

/** Properties that another keyword has judged, if the object fits every schema of `when`. */
interface EvaluatedProperties {
  when?: readonly Schema[]
  keys: readonly (string | RegExp)[]
}

/** Properties that none of `evaluated` covers must fit the schema. */
export const unevaluatedProperties = (
  schema: Schema,
  evaluated: readonly EvaluatedProperties[],
): KeywordCheck =>
  keywordCheck<Properties>(
    { keyword: 'unevaluatedProperties', schema },
    'object',
    (object, { mustFit }) => {
      const covered = evaluated.flatMap(({ when = [], keys }) =>
        when.every((condition) => passes(condition, object)) ? keys : [],
      )
      for (const key of keysOf(object)) {
        const isCovered = covered.some((known) =>
          typeof known === 'string' ? known === key : known.test(key),
        )
        if (!isCovered) mustFit(schema, object[key], key)
      }
    },
  )
