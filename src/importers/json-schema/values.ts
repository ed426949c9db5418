import { canonicalJson, passes } from '../../contract/index.js'
import type { Schema } from '../../schema/index.js'
import { evaluate } from '../description/build.js'
import { call, type Expression, method, value } from '../description/expression.js'
import { countBounds, type Facet, type Merged, merge, nodesOf, valuesOf } from './merged.js'
import { lowerNumber, lowerString } from './scalars.js'
import type { Scope } from './scope.js'
import { allows, declaredTypes, suggestedTypes, typeOfValue } from './types.js'

/** The values that every `enum` and `const` allows; undefined where there is neither. */
export function listedValues(merged: Merged): unknown[] | undefined {
  const lists = valuesOf(merged, 'enum').filter(Array.isArray)
  for (const only of valuesOf(merged, 'const')) lists.push([only])
  if (!lists.length) return undefined
  if (lists.length === 1 && lists[0]?.every((member) => typeof member !== 'object')) {
    return [...new Set(lists[0])]
  }
  const [first, ...others] = lists.map(
    (list) => new Map(list.map((member) => [canonicalJson(member), member])),
  )
  return [...(first ?? [])].flatMap(([key, member]) =>
    others.every((other) => other.has(key)) ? [member] : [],
  )
}

const says = ({ facets }: Merged, keywords: RegExp): boolean =>
  facets.some(({ schema }) => Object.keys(schema).some((key) => keywords.test(key)))

/** Holds a string or a number to the keywords of its type. */
function fitsBounds(merged: Merged, given: unknown, scope: Scope): boolean {
  const isText = typeof given === 'string'
  if (!isText && typeof given !== 'number') return true
  if (!says(merged, isText ? /Length$|^pattern$|^format$/ : /imum$|^multipleOf$|^format$/)) {
    return true
  }
  const schema = isText ? lowerString(merged, scope) : lowerNumber(merged, Number.isInteger(given))
  return passes(evaluate(schema) as Schema, given)
}

/**
 * Whether a scalar, or a list of them, is sure to fit. Builds no model, so it is safe while one is
 * being lowered.
 */
export function admits(merged: Merged, given: unknown, scope: Scope): boolean {
  const type = typeOfValue(given)
  if (merged.isFalse || merged.choices.length || type === 'object') return false
  if (says(merged, /^(not|if|prefixItems|contains|unevaluatedItems)$/)) return false
  const suggested = suggestedTypes(merged)
  if (!allows(declaredTypes(merged, scope.job) ?? (suggested.length ? suggested : [type]), type)) {
    return false
  }
  if (!Array.isArray(given)) {
    return (listedValues(merged)?.includes(given) ?? true) && fitsBounds(merged, given, scope)
  }
  const { min = 0, max = Infinity } = countBounds(merged, 'Items')
  const items = merge(nodesOf(merged, 'items'), scope.job)
  const fitsAsList =
    given.length >= min && given.length <= max && new Set(given).size === given.length
  return (
    fitsAsList &&
    !listedValues(merged) &&
    given.every((item) => !Array.isArray(item) && admits(items, item, scope))
  )
}

/** What was meant by `type: string, enum: [1, 2]`, and the other way round. */
function retyped(member: unknown, type: string | undefined): unknown {
  if (type === 'string' && typeof member !== 'object') return String(member)
  if (type === 'boolean' && /^(true|false)$/.test(String(member))) return member === 'true'
  const isNumeric = /^(number|integer)$/.test(type ?? '') && /^-?\d+(\.\d+)?$/.test(String(member))
  return isNumeric ? Number(member) : member
}

/** The listed values that the other keywords allow. */
export function allowedValues(merged: Merged, scope: Scope): unknown[] | undefined {
  const listed = listedValues(merged)
  if (!listed) return undefined
  const types = declaredTypes(merged, scope.job)
  let typed = listed.filter((member) => !types || allows(types, typeOfValue(member)))
  if (scope.repairs && !typed.length && listed.some((member) => member !== null)) {
    const { node } = merged.facets.findLast(
      ({ schema }) => 'enum' in schema || 'const' in schema,
    ) as Facet
    scope.job.references.warn(
      node,
      'no listed value is of the declared type; correct the type or the values',
    )
    typed = listed.map((member) => retyped(member, types?.[0]))
  }
  // A list outranks a format, which is only a hint in JSON Schema.
  const facets = merged.facets.map((facet) => {
    const { format: _, ...schema } = facet.schema
    return { ...facet, schema }
  })
  return typed.filter((member) => fitsBounds({ ...merged, facets }, member, scope))
}

/** A schema of just these values. */
export function lowerValues(values: readonly unknown[]): Expression {
  const present = values.filter((member) => member !== null)
  if (!present.length) return call(values.length ? 'z.null' : 'z.never')
  if (present.some((member) => typeof member === 'object')) {
    return method(call('z.unknown'), 'check', call('keywords.oneOfValues', value(values)))
  }
  const isEnum = present.length > 1 && present.every((member) => typeof member === 'string')
  const schema = call(
    isEnum ? 'z.enum' : 'z.literal',
    value(present.length > 1 ? present : present[0]),
  )
  return present.length < values.length ? method(schema, 'nullable') : schema
}
