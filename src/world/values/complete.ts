import { type FakeResult, Verbatim } from '../../fake/index.js'
import { isPlainObject, ownValue, setOwn, type Values } from '../../objects.js'
import type { Schema, Shape } from '../../schema/index.js'
import { adapt } from './adapt.js'
import { prune } from './prune.js'

/** Fakes a value at one fixed place. */
export type Make = (schema: Schema, overrides?: unknown) => FakeResult

/** The faker tries hard before it gives up, so each refusal is slow. */
const MAX_REFUSALS = 12

type Entries = [string, unknown][]

function halvesOf(entries: Entries): Entries[] {
  const middle = Math.floor(entries.length / 2)
  return middle === 0 ? [] : [entries.slice(0, middle), entries.slice(middle)]
}

/** The fake with as many of the overrides as it can take. Those it cannot are found by halving. */
function makeWithMost(shape: Shape, overrides: Values, make: Make): unknown {
  const withAll = make(shape.schema, overrides)
  if (!withAll.problem) return withAll.value
  let best = make(shape.schema)
  if (best.problem) return withAll.value

  let kept: Values = {}
  let refusals = 0
  const tryHalves = (entries: Entries): void => {
    for (const half of halvesOf(entries)) {
      if (refusals >= MAX_REFUSALS) return
      const more = { ...kept, ...Object.fromEntries(half) }
      const result = make(shape.schema, more)
      if (result.problem) {
        refusals++
        tryHalves(half)
      } else {
        best = result
        kept = more
      }
    }
  }
  tryHalves(Object.entries(overrides))
  return best.value
}

const isComposite = (value: unknown): boolean => Array.isArray(value) || isPlainObject(value)

/**
 * A valid object that holds as much of `given` as the schema allows; the rest is faked. A valid
 * value is kept exactly, a partial one is filled in, and `undefined` leaves a property out.
 */
export function complete(shape: Shape, given: Values, make: Make): Values {
  const overrides: Values = {}
  // The faker would add optional properties to these, so they are put back afterwards.
  const exact: Values = {}
  for (const [key, value] of Object.entries(given)) {
    const member = shape.members.get(key)
    if (member ? member.isWriteOnly : !shape.isOpen) continue
    const fitting = member && value !== undefined ? adapt(member, value) : value
    if (member && isComposite(fitting)) setOwn(exact, key, fitting)
    // The faker would search every option of a union, at every level, for what is valid already.
    const isValidChoice = member?.shape.isChoice && isComposite(fitting)
    if (isValidChoice) setOwn(overrides, key, new Verbatim(fitting))
    else if (fitting !== undefined || value === undefined) setOwn(overrides, key, fitting)
    else if (isComposite(value)) setOwn(overrides, key, value)
  }
  const made = makeWithMost(shape, overrides, make) as Values
  if (!isPlainObject(made) || Object.keys(exact).length === 0) return made
  const whole = { ...made, ...exact }
  return shape.isPlain || shape.accepts(whole) ? whole : made
}

/** A record as another schema shows it. The two agree on all that they share and both can hold. */
export function project(record: Values, from: Shape, to: Shape, make: Make): Values {
  const shown = prune(record, to, from) as Values
  if (to.members.size > 0) {
    for (const key of Object.keys(shown)) if (!to.members.has(key)) delete shown[key]
  }
  const absent: Values = {}
  let needsFakes = false
  for (const member of to.members.values()) {
    if (ownValue(shown, member.key) !== undefined) continue
    if (member.isWriteOnly && !member.required) continue
    if (member.required || !from.members.has(member.key)) needsFakes = true
    else setOwn(absent, member.key, undefined)
  }
  return !needsFakes && to.accepts(shown) ? shown : complete(to, { ...shown, ...absent }, make)
}
