import { snakeCase } from '../../names/index.js'
import { setOwn, type Values } from '../../objects.js'
import {
  accepts,
  type Demands,
  fieldsOf,
  rulesOf,
  type Schema,
  schemasOfKey,
  unionOf,
} from '../../schema/index.js'
import { hashText, placeBelow } from '../core/place.js'
import { spend, tryOut } from '../core/run.js'
import { compile } from './compile.js'
import type { ObjectStep } from './entries.js'
import type { Property } from './property.js'

/** After this many attempts, an undeclared key is better than an invalid value. */
const ATTEMPTS_BEFORE_EXTRA_KEY = 4

/** Brings a finished object in line with the rules on which keys go together. */
export function rulesKeeper(
  demands: Demands,
  properties: readonly Property[],
): ObjectStep | undefined {
  const { excluded } = demands
  if (demands.rules.length + excluded.length === 0) return undefined
  const required = new Set(properties.filter((property) => property.required).map(({ key }) => key))
  const max = Math.min(
    ...rulesOf(demands, 'propertyCount').map((rule) => rule.max ?? Number.POSITIVE_INFINITY),
  )
  const keySchemas = rulesOf(demands, 'propertyNames').map((rule) => rule.schema)
  const dependencies = new Map(
    rulesOf(demands, 'dependentRequired').flatMap((rule) => Object.entries(rule.required)),
  )

  return (object, scope, kept) => {
    const spareKeys = (): string[] =>
      Object.keys(object).filter((key) => !required.has(key) && !(kept && Object.hasOwn(kept, key)))
    for (const key of spareKeys()) if (!accepts(keySchemas, key)) delete object[key]
    const excess = Object.keys(object).length - max
    if (excess > 0) for (const key of spareKeys().slice(-excess)) delete object[key]

    // A set visits what is added to it on the way, so chains of dependencies are followed.
    const present = new Set(Object.keys(object))
    for (const key of present) {
      for (const needed of dependencies.get(key)?.filter((other) => !present.has(other)) ?? []) {
        const generate = compile(schemasOfKey(demands, needed), snakeCase(needed))
        setOwn(
          object,
          needed,
          tryOut(generate, placeBelow(scope.place, hashText(needed)), scope).value,
        )
        present.add(needed)
      }
    }

    for (const forbidden of excluded) {
      spend(scope.run, 1)
      if (!accepts(forbidden, object) || dropKeyThatItNeeds(object, forbidden, spareKeys()))
        continue
      if (scope.run.attempt >= ATTEMPTS_BEFORE_EXTRA_KEY)
        addKeyThatItRefuses(object, forbidden, demands)
    }
  }
}

function dropKeyThatItNeeds(
  object: Values,
  forbidden: Schema,
  spareKeys: readonly string[],
): boolean {
  const needed = spareKeys.findLast((key) => {
    const { [key]: _dropped, ...rest } = object
    return !accepts(forbidden, rest)
  })
  return needed !== undefined && delete object[needed]
}

/** The only way to fit exactly one of two open objects that require nothing. */
function addKeyThatItRefuses(object: Values, forbidden: Schema, demands: Demands): void {
  const options = unionOf(forbidden)?.options ?? [forbidden]
  for (const key of options.flatMap((option) => Object.keys(fieldsOf(option) ?? {}))) {
    if (Object.hasOwn(object, key)) continue
    const breaksOnlyForbidden = (value: unknown): boolean =>
      accepts(schemasOfKey(demands, key), value) && !accepts(forbidden, { ...object, [key]: value })
    const breaking = [null, false, ''].find(breaksOnlyForbidden)
    if (breaking === undefined) continue
    setOwn(object, key, breaking)
    return
  }
}
