import { accepts, type Demands } from '../../schema/index.js'
import { chooseNumber } from '../clues/choose-number.js'
import { chanceAt, pickAt } from '../core/place.js'
import { fail, type Generate, type Make } from '../core/run.js'
import { errorRuleFor, isFailure } from '../realism/error-rules.js'
import { isIdName } from '../realism/id-rules.js'
import { numberRuleFor, plainNumber } from '../realism/number-rules.js'
import { momentNamed, momentRuleFor } from '../realism/time-rules.js'
import { type NumberRange, rangeOf, snapToRange } from './number-range.js'

/** A range this narrow was chosen by its author, so all of it is plausible. */
const NARROW = 1000

export function numberGenerator(demands: Demands, name: string): Generate {
  const range = rangeOf(demands)
  const isInteger = range.step !== undefined && Number.isInteger(range.step)
  const named = unixTime(demands, name) ?? numberRuleFor(name)?.(isInteger)
  const plausible = named ?? (range.max - range.min <= NARROW ? undefined : plainNumber(isInteger))
  const basic: Make<number> = plausible ?? ((place) => within(range, place))
  // A narrow range says more than any other clue.
  const byClues = plausible ? chooseNumber(demands, name, isInteger, basic) : basic
  const ofError = errorRuleFor(name)?.number
  const staysUsable = isIdName(name)
  const hasStep = demands.checks.some(({ check }) => check === 'multiple_of')
  // Floating point makes zod the judge of steps, and makes them meaningless among huge numbers.
  const needsCheck = hasStep && !demands.unsure
  const huge = hasStep ? 1e9 : Number.MAX_SAFE_INTEGER
  const extremes = [Math.max(range.min, -huge), Math.min(range.max, huge), 0]

  const preferredNumber: Make<number> = (place, scope) => {
    const { style } = scope.run
    if (ofError && style !== 'wild' && isFailure(scope)) return ofError(place, scope)
    if (style === 'wild') return wildNumber(place)
    if (style === 'edge' && !staysUsable) return pickAt(place, extremes)
    return (scope.run.isId ? basic : byClues)(place, scope)
  }

  return (place, scope) => {
    const preferred = preferredNumber(place, scope)
    const aim = preferred >= range.min && preferred <= range.max ? preferred : within(range, place)
    const value = snapToRange(aim, range)
    if (value === undefined || (needsCheck && !accepts(demands.schemas, value)))
      return fail(scope.run, 'no number lies within its bounds and on its step', value ?? aim)
    return value
  }
}

function unixTime({ metadata }: Demands, name: string): Make<number> | undefined {
  const moment =
    momentRuleFor(name, 'number') ??
    (/unix|timestamp|date/.test(metadata.format ?? '') ? momentNamed(name) : undefined)
  if (!moment) return undefined
  const unit =
    /(ms|millis|milliseconds)$/.test(name) || metadata.format === 'unix-time-ms' ? 1 : 1000
  return (place, scope) => Math.floor(moment(place, scope) / unit)
}

function wildNumber(place: number): number {
  const size = chanceAt(place, 1) * 10 ** Math.floor(chanceAt(place, 2) * 6)
  return (
    (chanceAt(place, 3) < 0.7 ? 1 : -1) *
    (chanceAt(place, 4) < 0.7 ? Math.floor(size) : Math.round(size * 100) / 100)
  )
}

/** Anywhere in a narrow range; in a wide one, near the end that is closer to zero. */
function within({ min, max, step = 0 }: NumberRange, place: number): number {
  const nearestToZero = min > 0 ? min : Math.min(max, 0)
  const reach = max - min <= NARROW ? NARROW : Math.max(50, Math.abs(nearestToZero) / 2, step * 50)
  const low = Math.max(
    min,
    max > 0 && max - min > NARROW ? nearestToZero : Math.min(nearestToZero, max) - reach,
  )
  const high = Math.min(max, low + reach)
  const value = low - step / 2 + chanceAt(place, 5) * (high - low + step)
  return high - low >= 1 && Math.abs(value) < 1e12 ? Math.round(value * 100) / 100 : value
}
