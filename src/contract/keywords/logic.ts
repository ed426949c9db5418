import type { JsonType } from '../../schema/keyword-rules.js'
import type { Schema } from '../../schema/schema.js'
import { canonicalJson, jsonTypeOf, type KeywordCheck, keywordCheck, passes } from './check.js'

/** The value must not fit the schema. */
export const not = (schema: Schema): KeywordCheck =>
  keywordCheck({ keyword: 'not', schema }, undefined, (value, { fail }) => {
    if (passes(schema, value)) fail('Invalid input: fits a schema that it must not fit')
  })

/** The value must fit these schemas too. */
export const allOf = (...schemas: Schema[]): KeywordCheck =>
  keywordCheck({ keyword: 'allOf', schemas }, undefined, (value, { hold }) => {
    for (const schema of schemas) hold(schema, value)
  })

/** JSON Schema's `if`, `then` and `else`. */
export const conditional = (
  condition: Schema,
  branches: { whenTrue?: Schema; whenFalse?: Schema },
): KeywordCheck =>
  keywordCheck({ keyword: 'if', condition, ...branches }, undefined, (value, { hold }) => {
    const branch = passes(condition, value) ? branches.whenTrue : branches.whenFalse
    if (branch) hold(branch, value)
  })

/** An `enum` that holds objects or arrays, which are compared by content. */
export function oneOfValues(values: readonly unknown[]): KeywordCheck {
  const allowed = new Set(values.map(canonicalJson))
  return keywordCheck({ keyword: 'enum', values }, undefined, (value, { fail }) => {
    if (!allowed.has(canonicalJson(value)))
      fail(`Invalid option: expected one of ${[...allowed].join('|')}`)
  })
}

/** For a JSON Schema without `type`: a value of any other type than these has only the keyword checks to pass. */
export function appliesTo(...types: JsonType[]): KeywordCheck {
  const check = keywordCheck({ keyword: 'appliesTo', types }, undefined, () => {})
  check._zod.onattach.push(({ _zod: internals }) => {
    internals.deferred?.push(() => {
      const { run } = internals
      const keywordChecks = (internals.def.checks as KeywordCheck[]).filter(
        ({ _zod }) => 'rule' in _zod.def,
      )
      internals.run = (payload, context) => {
        if (payload.value === undefined || types.includes(jsonTypeOf(payload.value)))
          return run(payload, context)
        for (const { _zod } of keywordChecks) _zod.check(payload)
        return payload
      }
    })
  })
  return check
}
