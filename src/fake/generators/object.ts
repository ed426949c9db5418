import { isAnnex } from '../../conventions/index.js'
import { snakeCase } from '../../names/index.js'
import { ownValue, setOwn, type Values } from '../../objects.js'
import { accepts, type Demands } from '../../schema/index.js'
import { recordCluesOf } from '../clues/neighbours.js'
import { Verbatim } from '../core/overrides.js'
import { hashText, placeBelow } from '../core/place.js'
import { type Generate, isBottom, isDeep, type Scope, scopeBelow, spend } from '../core/run.js'
import { isErrorDetail, isFailure } from '../realism/error-rules.js'
import { anchorRank } from '../realism/facts.js'
import { subjectChooser } from '../realism/subject.js'
import { isNull, isPresent, WIDE } from './amounts.js'
import { conditionsKeeper } from './conditions.js'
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
  const anchors = properties
    .filter((property) => property.anchor)
    .sort((a, b) => anchorRank(a.anchor) - anchorRank(b.anchor))
  const [filler] = properties
  const names = properties.map((property) => property.name)
  const subjectIn = subjectChooser(demands.metadata.id, name, names)
  const addEntries = entriesAdder(demands, properties, name)
  const keepConditions = conditionsKeeper(properties, demands.metadata.id ?? name)
  const keepRules = rulesKeeper(demands, properties)

  const record = recordCluesOf(name, snakeCase(demands.metadata.id ?? ''), properties)
  const step = hashText(name)
  const extendsOuter = isAnnex(name)

  return (place, holder, given) => {
    const outer =
      properties.length > WIDE && holder.depth > 0 ? { ...holder, depth: holder.depth * 2 } : holder
    const object: Values = {}
    if (isBottom(outer)) return object
    spend(outer.run, properties.length)
    const subject = extendsOuter ? outer.subject : subjectIn(outer)
    const scope = scopeBelow(outer, place, step, subject, record)
    if (extendsOuter) Object.assign(scope.facts, outer.facts)
    const overrides = given as Values | undefined
    const kept =
      scope.run.withGivenValues?.(overrides, properties, demands.metadata.id, scope) ?? overrides

    // Names and dates come first, because other properties follow them.
    if (kept)
      for (const { anchor, key } of anchors)
        if (anchor) scope.facts[anchor] ??= givenFact(kept, key)
    const early: unknown[] = []
    for (const property of anchors) {
      const value = makeProperty(property, outer, scope, kept)
      if (property.anchor && value !== ABSENT && value !== null)
        scope.facts[property.anchor] ??= value
      early.push(value)
    }

    const onlyKey = holder.nesting === 0 && !keepConditions ? scope.run.onlyKey : undefined
    let size = 0
    for (const property of properties) {
      if (onlyKey !== undefined && property.key !== onlyKey) continue
      const value = property.anchor
        ? early[anchors.indexOf(property)]
        : makeProperty(property, outer, scope, kept)
      if (value === ABSENT) continue
      setOwn(object, property.key, value)
      size++
    }
    // Thinning out must not leave `{}`.
    if (size === 0 && filler && !kept && scope.run.style === 'typical' && outer.depth < 3) {
      const value = makeProperty(
        filler,
        { ...outer, depth: 0, nesting: MAX_ENVELOPES },
        scope,
        kept,
      )
      if (value !== ABSENT) setOwn(object, filler.key, value)
    }
    addEntries(object, scope, kept)

    keepConditions?.(object, scope, kept)
    keepRules?.(object, scope, kept)
    return object
  }
}

function givenFact(kept: Values, key: string): unknown {
  const given = ownValue(kept, key)
  return given instanceof Verbatim ? given.value : given
}

function makeProperty(
  property: Property,
  outer: Scope,
  scope: Scope,
  kept: Values | undefined,
): unknown {
  const { run } = scope
  const place = placeBelow(scope.place, property.step)
  const isKept = kept !== undefined && Object.hasOwn(kept, property.key)
  const given = isKept ? kept[property.key] : undefined
  if (given instanceof Verbatim) return given.value
  const isEnvelope = property.isPayload && outer.depth === 0 && outer.nesting < MAX_ENVELOPES

  if (given === undefined) {
    const failed = (property.isError || isEnvelope) && isFailure(scope)
    // A success has no error, and a failure has no data.
    const isOutOfPlace =
      run.attempt < 2 && (property.isError ? !failed : failed && property.name === 'data')
    if (!property.required && (isKept || isOutOfPlace || !belongs(property, place, outer, scope)))
      return ABSENT
    const isNeeded =
      isEnvelope || failed || (anchorRank(property.anchor) === 0 && run.style === 'typical')
    const wantsNull =
      isOutOfPlace || (!isNeeded && (property.isUsuallyNull || isNull(place, outer, property)))
    if (wantsNull && property.isNullable())
      return property.isHiddenFrom(run.direction) ? ABSENT : null
  }
  if (property.isHiddenFrom(run.direction)) return ABSENT
  if (
    given === undefined &&
    !isEnvelope &&
    run.attempt === 0 &&
    property.isBulky() &&
    property.isNullable()
  )
    return null

  const holderId = given === undefined && outer.depth > 0 ? idOfHolder(property, scope) : undefined
  if (holderId !== undefined) return holderId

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

/** Within a customer, `discount.customer` is that customer's id. */
function idOfHolder(property: Property, scope: Scope): unknown {
  if (scope.run.attempt > 0 || scope.subject.noun === property.noun) return undefined
  let holder = scope.holder
  while (holder && (holder.subject.noun !== property.noun || holder.facts.id === undefined))
    holder = holder.holder
  const id = holder?.facts.id
  return id !== undefined && accepts(property.schemas, id) ? id : undefined
}

/** Whether an optional property is made. */
function belongs(property: Property, place: number, outer: Scope, scope: Scope): boolean {
  if (outer.depth > 0 && scope.run.style === 'typical') {
    if (property.isVariant && !isDeep(outer)) return scope.facts.type === property.key
    // An error tells of the request, not of the records that it could point at.
    if (isFailure(scope) && !isErrorDetail(property.name) && property.isComposite()) return false
  }
  return isPresent(place, outer, property)
}
