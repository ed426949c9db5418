import { canonicalJson } from '../../contract/index.js'
import { regularSingular } from '../../names/index.js'
import {
  accepts,
  type Demands,
  gather,
  itemSchemaOf,
  mayBeAbsent,
  ownTypeOf,
  rulesOf,
  type Schema,
  sizeBounds,
  tupleOf,
} from '../../schema/index.js'
import { placeBelow } from '../core/place.js'
import {
  fail,
  failing,
  type Generate,
  isBottom,
  LIMITS,
  type Make,
  type Outcome,
  rowScope,
  settle,
  spend,
  tryOut,
} from '../core/run.js'
import { isEnough, lengthChooser } from './amounts.js'
import { compile, compileDemands } from './compile.js'
import { tryAgain } from './retry.js'

const TRIES_FOR_A_NEW_ITEM = 40
/** For an item that the list can do without. */
const TRIES_FOR_A_SPARE_ITEM = 3
const TOO_FEW_VALUES = 'there are too few different values for its items to be unique'

/** Arrays and tuples. */
export function listGenerator(demands: Demands, name: string): Generate {
  const tuples = demands.bases.flatMap((base) => tupleOf(base) ?? [])
  const tupleLength = Math.max(0, ...tuples.map(({ items }) => items.length))
  const bounds = sizeBounds(demands)
  const max = Math.min(
    bounds.max,
    ...tuples.map(({ items, rest }) => (rest ? bounds.max : items.length)),
  )
  const contains = rulesOf(demands, 'contains')
  // What must be contained comes after a tuple's own items, if there is room.
  const contained = contains.flatMap(({ schema, min }) =>
    new Array<Schema>(Math.min(min, LIMITS.items + 1)).fill(schema),
  )
  const start = Math.max(0, Math.min(tupleLength, max - contained.length))
  const required = tuples.map(({ items }) => items.findLastIndex((item) => !mayBeAbsent(item)) + 1)
  const min = Math.max(
    bounds.min,
    ...required,
    contained.length && Math.min(max, start + contained.length),
  )
  if (min > LIMITS.items)
    return failing(`it needs ${min} items, and the limit for a fake is ${LIMITS.items}`, () => [])
  if (min > max) return failing(`it needs at least ${min} items and at most ${max}`, () => [])

  const generators: Generate[] = []
  const itemAt = (index: number): Generate => {
    const slot = Math.min(index, Math.max(tupleLength, start + contained.length))
    const wanted = contained[slot - start]
    const excluded = contains.filter((rule) => rule.max !== undefined && rule.schema !== wanted)
    generators[slot] ??= compileItem(
      [...itemSchemas(demands, slot), ...(wanted ? [wanted] : [])],
      excluded.map((rule) => rule.schema),
      itemName(name, tupleLength, slot),
    )
    return generators[slot]
  }
  const lengthAt =
    tupleLength > 0
      ? () => Math.min(max, Math.max(min, tupleLength))
      : lengthChooser(name, min, max)
  const identityOf = identityFor(demands)
  const make = itemsGenerator(itemAt, lengthAt, min, identityOf, tupleLength === 0)
  return (place, scope, given) => {
    const items = make(place, scope, given) as unknown[]
    if (given && identityOf && new Set(items.map(identityOf)).size < items.length)
      fail(scope.run, 'its items must be unique')
    if (items.length < min)
      fail(scope.run, `it has ${items.length} items, but needs at least ${min}`)
    if (items.length > max)
      fail(scope.run, `it has ${items.length} items, but needs at most ${max}`)
    return items
  }
}

/** A pair of coordinates has GeoJSON's order. Any other item is named after its list. */
function itemName(listName: string, tupleLength: number, index: number): string {
  const isPoint = tupleLength === 2 && /coordinates|position/.test(listName)
  if (!isPoint) return regularSingular(listName)
  return index === 0 ? 'longitude' : 'latitude'
}

/** What makes two items the same, in a list that allows no repeats. */
function identityFor(demands: Demands): ((item: unknown) => unknown) | undefined {
  if (rulesOf(demands, 'uniqueItems').length > 0) return canonicalJson
  const isSet = demands.bases.some((base) => ownTypeOf(base) === 'set')
  return isSet ? (item) => item : undefined
}

function compileItem(schemas: Schema[], excluded: Schema[], name: string): Generate {
  if (excluded.length === 0) return compile(schemas, name)
  const generate = compileDemands({ ...gather({ schemas, excluded }), unsure: true }, name)
  return (place, scope, given) => {
    const value = generate(place, scope, given)
    const isExcluded = given === undefined && excluded.some((schema) => accepts(schema, value))
    return isExcluded ? fail(scope.run, 'too many items match "contains"', value) : value
  }
}

function itemSchemas(demands: Demands, index: number): Schema[] {
  const schemas = demands.bases.flatMap((base) => itemSchemaOf(base, index) ?? [])
  const isEvaluated = schemas.some((schema) => ownTypeOf(schema) !== 'unknown')
  return isEvaluated
    ? schemas
    : [...schemas, ...rulesOf(demands, 'unevaluatedItems').map((rule) => rule.schema)]
}

/**
 * With `identityOf`, no two items are the same. With `avoidsRepeats`, a list of words or numbers
 * avoids repeats even where they are allowed.
 */
function itemsGenerator(
  itemAt: (index: number) => Generate,
  lengthAt: Make<number>,
  min: number,
  identityOf: ((item: unknown) => unknown) | undefined,
  avoidsRepeats: boolean,
): Generate {
  return (place, scope, given) => {
    const { run } = scope
    const items: unknown[] = []
    if (isBottom(scope)) return items
    const kept = given as unknown[] | undefined
    const length = kept?.length ?? lengthAt(place, scope)
    const seen = new Set<unknown>()
    const isRepeat = ({ value, problem }: Outcome): boolean =>
      !!identityOf && !problem && seen.has(identityOf(value))
    spend(run, length)
    const { work } = run
    for (let index = 0; index < length; index++) {
      const itemPlace = placeBelow(place, index)
      const itemScope = rowScope(scope, place, itemPlace, index)
      const isSpare = !kept && index >= min
      if (isSpare && index === 1 && run.style === 'typical' && isEnough(run.work - work, scope))
        break
      let outcome = tryOut(itemAt(index), itemPlace, itemScope, kept?.[index])
      const lastAttempt = isSpare ? TRIES_FOR_A_SPARE_ITEM : TRIES_FOR_A_NEW_ITEM + length
      for (let attempt = 2; isRepeat(outcome); attempt++) {
        if (attempt > lastAttempt) outcome.problem = { path: [], message: TOO_FEW_VALUES }
        else outcome = tryAgain(itemAt(index), itemPlace, itemScope, kept?.[index], attempt)
      }
      if (isSpare && outcome.problem) break
      if (isSpare && avoidsRepeats && seen.has(outcome.value)) continue
      seen.add(identityOf ? identityOf(outcome.value) : outcome.value)
      items.push(settle(run, outcome, index))
      if (outcome.problem && !kept) break
    }
    return items
  }
}
