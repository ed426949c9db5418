import * as core from 'zod/v4/core'
import { isRecord, ownValue, setOwn, type Values } from '../objects.js'
import { candidatesAt, candidatesOf } from './candidates.js'
import type { KeywordCheck } from './custom-checks.js'
import { tagsOf } from './members.js'
import type { Schema } from './schema.js'

type Result = core.ParsePayload | Promise<core.ParsePayload>

type Amend = (
  result: core.ParsePayload,
  parse: { schema: Schema; input: unknown; context: core.ParseContextInternal },
) => Result

/** A check that asks nothing of a value, but has the last word on the result of its schema. */
function amendResult(amend: Amend): KeywordCheck {
  // Readers of checks pass over the kind `meta`. `when` keeps `z.compile` from skipping the hook.
  const check: KeywordCheck = new core.$ZodCheck({ check: 'meta', when: () => false })
  check._zod.check = () => {}
  check._zod.onattach.push((schema) => {
    const internals = schema._zod
    internals.deferred ??= []
    internals.deferred.push(() => {
      const { parse } = internals
      internals.parse = (payload, context) => {
        const call = { schema, input: payload.value, context }
        const result = parse(payload, context)
        if (result instanceof Promise) return result.then((settled) => amend(settled, call))
        return amend(result, call)
      }
    })
  })
  return check
}

/** The output, with the properties of the input that it lacks and that a candidate declares. */
function withDeclared(candidates: readonly Schema[], input: unknown, output: unknown): unknown {
  if (input === output) return output
  if (Array.isArray(input) && Array.isArray(output)) {
    return output.map((item, at) => withDeclared(candidatesAt(candidates, at), input[at], item))
  }
  if (!isRecord(input) || !isRecord(output)) return output
  const whole: Values = { ...output }
  for (const [key, given] of Object.entries(input)) {
    const parsed = ownValue(output, key)
    if (parsed === given) continue
    const declared = candidatesAt(candidates, key)
    if (!declared.length) continue
    setOwn(whole, key, parsed === undefined ? given : withDeclared(declared, given, parsed))
  }
  return whole
}

/**
 * For a union. Zod gives the output of the first option that fits, without the properties that only
 * the others declare. This keeps them.
 */
export const keepAllProperties = (): KeywordCheck =>
  amendResult((result, { schema, input }) => {
    if (!result.issues.length && typeof input === 'object') {
      result.value = withDeclared(candidatesOf([schema]), input, result.value)
    }
    return result
  })

/** For a union of subtypes. An object whose tag names none of them has only to fit their base. */
export const otherTags = (discriminator: string, base: Schema): KeywordCheck =>
  amendResult((result, { schema, input, context }) => {
    if (!result.issues.length || !isRecord(input)) return result
    const tag = input[discriminator]
    const isKnown = candidatesOf([schema]).some((option) => tagsOf(option, discriminator)?.has(tag))
    return isKnown ? result : base._zod.run({ value: input, issues: [] }, context)
  })
