import { regularSingular, snakeCase } from '../../names/index.js'
import { setOwn, type Values } from '../../objects.js'
import {
  accepts,
  catchallOf,
  type Demands,
  dictionaryOf,
  problemOf,
  rulesOf,
  type Schema,
  schemasOfKey,
  typeOf,
} from '../../schema/index.js'
import { hashText, pickAt, placeBelow, randomAt } from '../core/place.js'
import {
  fail,
  LIMITS,
  type Outcome,
  rowScope,
  type Scope,
  settle,
  spend,
  tryOut,
} from '../core/run.js'
import { writeMatch } from '../pattern/write.js'
import { keysFor } from '../realism/map-keys.js'
import { lengthChooser } from './amounts.js'
import { compile } from './compile.js'
import type { Property } from './property.js'
import { tryAgain } from './retry.js'

export type ObjectStep = (object: Values, scope: Scope, kept: Values | undefined) => void

const SPARE_TRIES = 12
/** After this many invented keys, the next are made in other styles, so that they differ. */
const PLAIN_TRIES = 3

/**
 * Adds the keys that a schema does not declare: those that are given, and those of a record or a
 * dictionary.
 */
export function entriesAdder(
  demands: Demands,
  properties: readonly Property[],
  name: string,
): ObjectStep {
  const records = demands.bases.flatMap((base) => dictionaryOf(base) ?? [])
  const declared = new Set(properties.map(({ key }) => key))
  const keySchemas = [
    ...records.map((record) => record.key),
    ...rulesOf(demands, 'propertyNames').map((rule) => rule.schema),
  ]
  const patterns = rulesOf(demands, 'patternProperties').flatMap((rule) =>
    rule.patterns.map(([pattern]) => pattern),
  )
  const min = Math.max(0, ...rulesOf(demands, 'propertyCount').map((rule) => rule.min ?? 0))
  const isTyped = (schema: Schema | undefined): boolean =>
    !!schema && !/^(unknown|any|never)$/.test(typeOf(schema))
  const isDictionary =
    declared.size === 0 &&
    (keySchemas.length + patterns.length > 0 ||
      demands.bases.some((base) => isTyped(catchallOf(base))))
  const countAt = lengthChooser(name, 0, 3)
  const { usualKeys, describeValues } = keysFor(name)
  const isKey = (key: string): boolean =>
    accepts(keySchemas, key) || accepts(keySchemas, Number(key))

  function keyAt(place: number, scope: Scope, index: number): string {
    if (patterns.length > 0 && index < SPARE_TRIES)
      return writeMatch(pickAt(place, patterns), randomAt(place))
    const usual = usualKeys[index] ?? `${usualKeys[index % usualKeys.length]}_${index}`
    if (isKey(usual)) return usual
    const generate = compile(keySchemas, 'key')
    const { value } =
      index < PLAIN_TRIES
        ? tryOut(generate, place, scope)
        : tryAgain(generate, place, scope, undefined, index)
    return String(value)
  }

  const valueAt = (key: string, scope: Scope, row: number, given?: unknown): Outcome => {
    const place = placeBelow(scope.place, hashText(key))
    const valueName = describeValues ? snakeCase(key) : regularSingular(name)
    const generate = compile(schemasOfKey(demands, key), valueName)
    return tryOut(generate, place, rowScope(scope, scope.place, place, row), given)
  }

  const addGiven: ObjectStep = (object, scope, kept = {}) => {
    for (const [key, given] of Object.entries(kept)) {
      if (declared.has(key) || given === undefined) continue
      const outcome = valueAt(key, scope, 0, given)
      if (!isKey(key) && !records.some((record) => record.isLoose))
        outcome.problem ??= problemOf(keySchemas, key)
      setOwn(object, key, settle(scope.run, outcome, key))
    }
  }

  return (object, scope, kept) => {
    if (kept) addGiven(object, scope, kept)
    const invents = isDictionary || (declared.size === 0 && scope.run.style === 'wild')
    if (!invents && min === 0) return
    if (min > LIMITS.items) {
      fail(scope.run, `it needs ${min} keys, and the limit for a fake is ${LIMITS.items}`)
      return
    }
    let size = Object.keys(object).length
    const wanted = Math.max(min, kept || !invents ? 0 : countAt(scope.place, scope))
    // Declared keys that were left out come before invented ones.
    const spare = properties.filter(
      ({ key }) => !Object.hasOwn(object, key) && !(kept && Object.hasOwn(kept, key)),
    )
    const maxTries = spare.length + wanted + min + SPARE_TRIES
    for (let index = 0; size < wanted && index < maxTries; index++) {
      spend(scope.run, 1)
      const key =
        spare[index]?.key ?? keyAt(placeBelow(scope.place, index), scope, index - spare.length)
      if (Object.hasOwn(object, key) || !isKey(key)) continue
      const { value, problem } = valueAt(key, scope, size)
      if (problem && size >= min) break
      if (problem) continue
      setOwn(object, key, value)
      size++
    }
  }
}
