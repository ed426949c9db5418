import * as core from 'zod/v4/core'
import type { JsonType, KeywordRule } from '../../schema/keyword-rules.js'
import type { Schema } from '../../schema/schema.js'

/** Goes into `.check()` of any schema. */
export type KeywordCheck = core.$ZodCheck<unknown>

interface Reporter {
  fail(message: string, ...path: PropertyKey[]): void
  /** Reports whatever a schema finds wrong with a value. */
  hold(schema: Schema, value: unknown, ...path: PropertyKey[]): void
}

export const jsonTypeOf = (value: unknown): JsonType =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : (typeof value as JsonType)

export const passes = (schema: Schema, value: unknown): boolean => core.validate(schema, value)

/** Text that is the same for equal JSON values, whatever the order of their keys. */
export const canonicalJson = (value: unknown): string =>
  JSON.stringify(value, (_, member) =>
    jsonTypeOf(member) === 'object'
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  )

/** The issues of a long list would take far more memory than the list. */
const TO_FIRST_FAULT: core.ParseContextInternal<core.$ZodIssue> = { abortEarly: true }

const sent = /* @__PURE__ */ new WeakMap<object, unknown>()

/** Zod shows a check the output, with unknown keys gone and defaults filled in. JSON Schema judges what was sent. */
function rememberInput({ _zod: internals }: Schema): void {
  internals.deferred ??= []
  internals.deferred.push(() => {
    const { parse } = internals
    internals.parse = (payload, context) => {
      const input = payload.value
      const remember = (result: core.ParsePayload): core.ParsePayload => {
        sent.set(result, input)
        return result
      }
      const result = parse(payload, context)
      return result instanceof Promise ? result.then(remember) : remember(result)
    }
  })
}

/** A `when` keeps `z.compile` from inlining a check, which would skip its hooks. */
export const unlessAborted = (payload: core.ParsePayload): boolean => !core.util.aborted(payload)

/** A check that carries its rule. With a `type`, it lets values of other types pass. */
export function keywordCheck<Value = unknown>(
  rule: KeywordRule,
  type: JsonType | undefined,
  judge: (value: Value, report: Reporter) => void,
): KeywordCheck {
  const definition = { check: 'custom', rule, when: unlessAborted }
  const check: KeywordCheck = new core.$ZodCheck(definition)
  check._zod.onattach.push(rememberInput)
  check._zod.check = (payload) => {
    const input = sent.has(payload) ? sent.get(payload) : payload.value
    if (input === undefined || (type && jsonTypeOf(input) !== type)) return
    const fail: Reporter['fail'] = (message, ...path) => {
      payload.issues.push({ code: 'custom', message, path, input, continue: true })
    }
    const hold: Reporter['hold'] = (schema, value, ...path) => {
      for (const issue of core.safeParse(schema, value, TO_FIRST_FAULT).error?.issues ?? [])
        fail(issue.message, ...path, ...issue.path)
    }
    judge(input as Value, { fail, hold })
  }
  return check
}
