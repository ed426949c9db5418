import type { Demands } from '../demands.js'
import { placeBelow } from '../place.js'
import { ownValue, type PlainObject, setOwn } from '../plain-object.js'
import { isFailure } from '../realism/error-rules.js'
import { subjectChooser } from '../realism/subject.js'
import { type Generate, isBottom, type Scope, scopeBelow, spend } from '../run.js'
import { isNull, isPresent } from './amounts.js'
import { entriesAdder } from './entries.js'
import { propertiesOf } from './layout.js'
import { rulesKeeper } from './object-rules.js'
import type { Property } from './property.js'

const ABSENT = Symbol('absent')
/** `{ data: { items: [...] } }` is still an envelope. Deeper down it may be a recursion. */
const MAX_ENVELOPES = 2

/** Objects and records. */
export function objectGenerator(demands: Demands, name: string): Generate {
  const properties = propertiesOf(demands)
  const anchors = properties.filter((property) => property.anchor)
  const names = properties.map((property) => property.name)
  const subjectIn = subjectChooser(demands.metadata.id, name, names)
  const addEntries = entriesAdder(demands, properties, name)
  const keepRules = rulesKeeper(demands, properties)

  return (place, outer, given) => {
    const object: PlainObject = {}
    if (isBottom(outer)) return object
    spend(outer.run, properties.length)
    const kept = given as PlainObject | undefined
    const scope = scopeBelow(outer, place, outer.depth + 1, subjectIn(outer))

    // Names and dates come first, because other properties follow them.
    if (kept) for (const { anchor, key } of anchors) if (anchor) scope.facts[anchor] ??= ownValue(kept, key)
    const early: unknown[] = []
    for (const property of anchors) {
      const value = makeProperty(property, outer, scope, kept)
      if (property.anchor && value !== ABSENT && value !== null) scope.facts[property.anchor] ??= value
      early.push(value)
    }
    let next = 0
    for (const property of properties) {
      const value = property.anchor ? early[next++] : makeProperty(property, outer, scope, kept)
      if (value !== ABSENT) setOwn(object, property.key, value)
    }
    addEntries(object, scope, kept)
    keepRules?.(object, scope, kept)
    return object
  }
}

function makeProperty(property: Property, outer: Scope, scope: Scope, kept: PlainObject | undefined): unknown {
  const { run } = scope
  const place = placeBelow(scope.place, property.step)
  const isKept = kept !== undefined && Object.hasOwn(kept, property.key)
  const given = isKept ? kept[property.key] : undefined
  const isEnvelope = property.isPayload && outer.depth === 0 && outer.nesting < MAX_ENVELOPES

  if (given === undefined) {
    const failed = (property.isError || isEnvelope) && isFailure(scope)
    // A success has no error, and a failure has no data.
    const isOutOfPlace = run.attempt < 2 && (property.isError ? !failed : failed && property.name === 'data')
    if (!property.required && (isKept || isOutOfPlace || !isPresent(place, outer, property))) return ABSENT
    const isNeeded = isEnvelope || failed || (property.anchor !== undefined && run.style === 'typical')
    const wantsNull = isOutOfPlace || (!isNeeded && (property.isUsuallyNull || isNull(place, outer, property)))
    if (wantsNull && property.isNullable()) return property.isHiddenFrom(run.direction) ? ABSENT : null
  }
  if (property.isHiddenFrom(run.direction)) return ABSENT

  const inner = isEnvelope ? { ...scope, depth: 0 } : scope
  const earlier = run.problem
  const value = property.generate(place, inner, given)
  if (run.problem === earlier) return value
  if (!property.required && given === undefined) {
    run.problem = earlier
    return ABSENT
  }
  run.problem?.path.unshift(property.key)
  return value
}
