import { type Check, checksOf } from './checks.js'
import type { Schema } from './schema.js'

export type JsonType = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null'

/**
 * A JSON Schema rule that zod lacks. The check that enforces it carries it, for the faker and the
 * exporter to read.
 */
export type KeywordRule =
  /** The schema names no `type`: a value of any other type than these passes it. */
  | { keyword: 'appliesTo'; types: readonly JsonType[] }
  | { keyword: 'not'; schema: Schema }
  | { keyword: 'allOf'; schemas: readonly Schema[] }
  | { keyword: 'if'; condition: Schema; whenTrue?: Schema; whenFalse?: Schema }
  | { keyword: 'enum'; values: readonly unknown[] }
  | { keyword: 'contains'; schema: Schema; min: number; max?: number }
  | { keyword: 'uniqueItems' }
  | { keyword: 'unevaluatedItems'; schema: Schema }
  | { keyword: 'required'; names: readonly string[] }
  | { keyword: 'propertyCount'; min?: number; max?: number }
  | { keyword: 'propertyNames'; schema: Schema }
  | {
      keyword: 'patternProperties'
      patterns: readonly (readonly [RegExp, Schema])[]
      additional?: Schema
    }
  | { keyword: 'dependentRequired'; required: Readonly<Record<string, readonly string[]>> }
  | { keyword: 'dependentSchemas'; schemas: Readonly<Record<string, Schema>> }
  | { keyword: 'unevaluatedProperties'; schema: Schema }

export const ruleOf = (check: Check): KeywordRule | undefined =>
  (check as { rule?: KeywordRule }).rule

/** The rules among a schema's own checks. */
export const keywordRulesOf = (schema: Schema): KeywordRule[] =>
  checksOf(schema).flatMap((check) => ruleOf(check) ?? [])
