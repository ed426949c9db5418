import {
  createExemptingCheck,
  type JsonType,
  type KeywordCheck,
  type Schema,
} from '../../schema/index.js'
import { canonicalJson, jsonTypeOf, keywordCheck, passes } from './check.js'

/** The value must not fit the schema. */
export const not = (schema: Schema): KeywordCheck =>
  keywordCheck({ keyword: 'not', schema }, undefined, (value, { fail }) => {
    if (passes(schema, value)) fail('Invalid input: fits a schema that it must not fit')
  })

/** The value must fit these schemas too. */
export const allOf = (...schemas: Schema[]): KeywordCheck =>
  keywordCheck({ keyword: 'allOf', schemas }, undefined, (value, { mustFit }) => {
    for (const schema of schemas) mustFit(schema, value)
  })

/** JSON Schema's `if`, `then` and `else`. */
export const conditional = (
  condition: Schema,
  branches: { whenTrue?: Schema; whenFalse?: Schema },
): KeywordCheck =>
  keywordCheck({ keyword: 'if', condition, ...branches }, undefined, (value, { mustFit }) => {
    const branch = passes(condition, value) ? branches.whenTrue : branches.whenFalse
    if (branch) mustFit(branch, value)
  })

/** An `enum` that holds objects or arrays, which are compared by content. */
export function oneOfValues(values: readonly unknown[]): KeywordCheck {
  const allowed = new Set(values.map(canonicalJson))
  return keywordCheck({ keyword: 'enum', values }, undefined, (value, { fail }) => {
    if (!allowed.has(canonicalJson(value)))
      fail(`Invalid option: expected one of ${[...allowed].join('|')}`)
  })
}

/**
 * For a JSON Schema without `type`: a value of any other type than these has only the keyword
 * checks to pass.
 */
export function appliesTo(...types: JsonType[]): KeywordCheck {
  const hasOtherType = (value: unknown): boolean =>
    value !== undefined && !types.includes(jsonTypeOf(value))
  return createExemptingCheck({ keyword: 'appliesTo', types }, hasOtherType)
}
