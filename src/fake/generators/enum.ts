import { accepts, type Demands, listedValuesOf, ownTypeOf, rulesOf } from '../../schema/index.js'
import { chanceAt, pickAt } from '../core/place.js'
import { failing, type Generate } from '../core/run.js'
import { fittingValues } from '../realism/enum-rules.js'
import { chanceOfTrue } from '../realism/flag-rules.js'
import { copyOf } from './examples.js'

/** Enums, literals and constants. */
export function enumGenerator(demands: Demands, name: string): Generate {
  const listing = demands.bases.find((base) => /^(enum|literal)$/.test(ownTypeOf(base)))
  const declared = (listing && listedValuesOf(listing)) ?? rulesOf(demands, 'enum')[0]?.values ?? []
  const isAlone = demands.bases.length === 1 && demands.choices.length === 0 && !demands.unsure
  const valid = isAlone ? declared : declared.filter((value) => accepts(demands.schemas, value))
  if (valid.length === 0)
    return failing('none of its listed values is valid', () => copyOf(declared[0] ?? null))
  const filled = valid.filter((value) => value !== null && value !== undefined && value !== '')
  const fitting = fittingValues(name, filled.length > 0 ? filled : valid)
  return (place, scope) => {
    const isFree = scope.run.style === 'wild' || scope.run.attempt > 1
    return copyOf(pickAt(place, isFree ? valid : fitting(scope)))
  }
}

export function booleanGenerator(_demands: Demands, name: string): Generate {
  const chance = chanceOfTrue(name)
  return (place, scope) => chanceAt(place, 0) < (scope.run.attempt > 1 ? 0.5 : chance(scope))
}
