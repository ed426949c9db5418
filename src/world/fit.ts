import type { FakeResult } from '../fake/types.js'
import type { Values } from '../objects.js'
import { isPlainObject, ownValue, setOwn } from '../objects.js'
import { revive } from '../protocols/revive.js'
import type { Schema } from '../schema/schema.js'
import type { Member, Shape } from '../schema/shape.js'

/** Fakes a value at one fixed place. */
export type Make = (schema: Schema, overrides?: unknown) => FakeResult

const MAX_DEPTH = 32
/** The faker tries hard before it gives up, so each refusal is slow. */
const MAX_REFUSALS = 12

/** A value in a form that the property accepts, if it has one: `'7'` for `7`, a date for its text. */
export function adapt(member: Member, value: unknown): unknown {
  // To zod a date or a file is an object too, but it is none once it is sent.
  if (member.shape.kind === 'object' && (value instanceof Date || value instanceof Blob))
    return undefined
  if (member.accepts(value)) return value
  const isScalar = typeof value === 'number' || typeof value === 'bigint'
  const asText = value instanceof Date ? value.toJSON() : isScalar ? String(value) : undefined
  return [revive(member.schema, value, typeof value === 'string'), asText].find(
    (form) => form !== undefined && member.accepts(form),
  )
}

/**
 * A value without what `shape` must not show: its write-only properties, and those that it does not declare. An open
 * object keeps the undeclared ones, except where they come `from` a fuller schema.
 */
export function prune(value: unknown, shape: Shape, from?: Shape, depth = 0): unknown {
  if (depth > MAX_DEPTH) return value
  if (Array.isArray(value)) {
    const { element } = shape
    return element?.isComposite
      ? value.map((item) => prune(item, element, from?.element, depth + 1))
      : value
  }
  if (!isPlainObject(value) || !shape.members.size) return value
  const pruned: Values = {}
  for (const [key, part] of Object.entries(value)) {
    const [member, source] = [shape.members.get(key), from?.members.get(key)]
    if (member?.isWriteOnly || source?.isWriteOnly || (!member && (source || !shape.isOpen)))
      continue
    const isNested = member && typeof part === 'object' && part !== null
    setOwn(pruned, key, isNested ? prune(part, member.shape, source?.shape, depth + 1) : part)
  }
  return pruned
}

/** The fake with as many of the overrides as it can take. */
function makeWithMost(shape: Shape, overrides: Values, make: Make): unknown {
  const all = make(shape.schema, overrides)
  if (!all.problem) return all.value
  let best = make(shape.schema)
  if (best.problem) return all.value
  let kept: Values = {}
  let refusals = 0
  const takeHalves = (entries: [string, unknown][]): void => {
    const middle = entries.length >>> 1
    for (const half of middle ? [entries.slice(0, middle), entries.slice(middle)] : []) {
      if (refusals >= MAX_REFUSALS) return
      const more = { ...kept, ...Object.fromEntries(half) }
      const result = make(shape.schema, more)
      if (result.problem) {
        refusals++
        takeHalves(half)
      } else [best, kept] = [result, more]
    }
  }
  takeHalves(Object.entries(overrides))
  return best.value
}

/**
 * A valid object that holds as much of `given` as the schema allows; the rest is faked. A valid value is kept exactly,
 * a partial one is filled in, and `undefined` leaves an optional property out.
 */
export function complete(shape: Shape, given: Values, make: Make): Values {
  const overrides: Values = {}
  const exact: Values = {}
  for (const [key, value] of Object.entries(given)) {
    const member = shape.members.get(key)
    const fitting = member && value !== undefined ? adapt(member, value) : value
    const isComposite = (part: unknown): boolean => Array.isArray(part) || isPlainObject(part)
    if (member?.isWriteOnly || (!member && !shape.isOpen)) continue
    if (member && isComposite(fitting)) setOwn(exact, key, fitting)
    if (fitting !== undefined || value === undefined) setOwn(overrides, key, fitting)
    else if (isComposite(value)) setOwn(overrides, key, value)
  }
  const made = makeWithMost(shape, overrides, make) as Values
  if (!isPlainObject(made) || !Object.keys(exact).length) return made
  const whole = { ...made, ...exact }
  return shape.isPlain || shape.accepts(whole) ? whole : made
}

/** A record as another schema shows it. The two agree on all that they share and that both can hold. */
export function project(record: Values, from: Shape, to: Shape, make: Make): Values {
  const shown = prune(record, to, from) as Values
  if (to.members.size)
    for (const key of Object.keys(shown)) if (!to.members.has(key)) delete shown[key]
  const absent: Values = {}
  let isWhole = true
  for (const member of to.members.values()) {
    if (ownValue(shown, member.key) !== undefined || (member.isWriteOnly && !member.required))
      continue
    if (member.required || !from.members.has(member.key)) isWhole = false
    else setOwn(absent, member.key, undefined)
  }
  return isWhole && to.accepts(shown) ? shown : complete(to, { ...shown, ...absent }, make)
}
