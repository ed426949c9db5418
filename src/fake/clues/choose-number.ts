import type { Description, Unit, ValueKind } from '../../conventions/index.js'
import { nameTest } from '../../names/index.js'
import type { Demands } from '../../schema/index.js'
import { pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { isIdName } from '../realism/id-rules.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { momentNamed, momentRuleFor } from '../realism/time-rules.js'
import type { Quantity } from '../words/quantities.js'
import { countAmongParts, countWithinLimit, smallCount } from './counts.js'
import { descriptionClues } from './description-clues.js'
import { keepIf } from './guess.js'
import { isLastEvent, numberByShape } from './name-shapes.js'
import { namedNumber, numberBetween, ofSize } from './named-number.js'
import { LATEST_UNIX_SECONDS } from './neighbours.js'
import { byParent } from './parent.js'

/** What is usual in a unit, and the most that is believable. */
const UNITS: Readonly<Record<Unit, { usual: Quantity; most: number }>> = {
  milliseconds: { usual: [100, 5000], most: 1e7 },
  seconds: { usual: [1, 60, 1], most: 1e6 },
  minutes: { usual: [5, 90], most: 10_080 },
  hours: { usual: [1, 24], most: 200 },
  days: { usual: [1, 30], most: 365 },
  bytes: { usual: [20_000, 4_000_000], most: 1e12 },
  megabytes: { usual: [5, 2048], most: 100_000 },
  gigabytes: { usual: [2, 100], most: 4000 },
  pixels: { usual: [8, 640], most: 8000 },
  meters: { usual: [10, 2000], most: 1e7 },
  grams: { usual: [50, 2000], most: 1e6 },
  cents: { usual: [500, 90_000], most: 1e8 },
  percent: { usual: [5, 95, 1], most: 100 },
}

const KINDS: Partial<Record<ValueKind, Quantity>> = {
  fraction: [0.05, 0.95, 2],
  money: [20, 2000, 2],
  percentage: [5, 95, 1],
}

const COUNT: Quantity = [1, 24]
const SPAN: Quantity = [5, 120]
const YEAR: Quantity = [2005, 2025]
const LARGEST_COUNT = 5000
/** Nothing repeats, or is kept, for 34 seconds. */
const isLongSpan = nameTest(
  'period lifetime retention retention_* validity repeat_* every_* expiry expiration expire_*',
)
const LONG_SPANS_IN_SECONDS = [300, 900, 1800, 3600, 86_400]
const endsAsMoment = nameTest('at date timestamp epoch epoch_time unix_time =ts sunrise sunset')

function unixTime(said: Description, name: string): Make<number> | undefined {
  const saysMoment = said.standard === 'unixTime' || said.kind === 'date'
  const isMoment = saysMoment || endsAsMoment(name) || isLastEvent(name)
  if (!isMoment || (said.unit && !said.unit.endsWith('seconds'))) return undefined
  const moment = momentNamed(name)
  const unit = said.unit === 'milliseconds' || /(ms|millis)$/.test(name) ? 1 : 1000
  return (place, scope) => Math.floor(moment(place, scope) / unit)
}

const numbersIn = (texts: readonly string[] = []): number[] =>
  texts.filter((text) => /^-?\d+(\.\d+)?$/.test(text)).map(Number)

interface NumberGuess {
  make: Make<number>
  isKnown: boolean
  isInteger: boolean
}

function describedNumber(said: Description, name: string, guess: NumberGuess): Make<number> {
  const { make, isKnown, isInteger } = guess
  const options = numbersIn(said.options)
  if (options.length > 1) {
    return keepIf(
      (value) => options.includes(value),
      make,
      (place) => pickAt(place, options),
    )
  }
  if (said.range) {
    const [min, max] = said.range
    return ofSize([min, max, max - min <= 10 ? 2 : 0], isInteger, make)
  }
  if (said.kind === 'year') return ofSize(YEAR, isInteger, make)
  if (said.kind === 'span' && !said.unit) {
    return keepIf((value) => value <= UNITS.seconds.most, make, numberBetween(SPAN, isInteger))
  }
  const moment = unixTime(said, name)
  if (moment) return moment
  const examples = numbersIn(said.examples ?? said.mentions)
  if (!isKnown && examples.length > 0) return (place) => pickAt(place, examples)
  if (said.kind === 'count' && said.unit !== 'bytes') {
    // A count is no size in bytes and no moment, whatever its name suggests.
    return keepIf((value) => value <= LARGEST_COUNT, make, numberBetween(COUNT, isInteger))
  }
  if (said.unit === 'seconds' && isLongSpan(name)) {
    const isBelievable = (value: number): boolean => value >= 60 && value <= UNITS.seconds.most
    return keepIf(isBelievable, make, (place) => pickAt(place, LONG_SPANS_IN_SECONDS))
  }
  if (said.unit) {
    const { usual, most } = UNITS[said.unit]
    const least = isKnown ? -Infinity : usual[0]
    const isBelievable = (value: number): boolean => value >= least && value <= most
    return keepIf(isBelievable, make, numberBetween(usual, isInteger))
  }
  const quantity = said.kind && KINDS[said.kind]
  const isPossible = quantity && !(isInteger && said.kind === 'fraction')
  return isPossible && !isKnown ? ofSize(quantity, isInteger, make) : make
}

/** A moment whose own unit is not given has that of its neighbours. */
function inNeighboursUnit(moment: Make<number>): Make<number> {
  return (place, scope) => {
    const time = moment(place, scope)
    return time < LATEST_UNIX_SECONDS && scope.record?.countsMilliseconds() ? time * 1000 : time
  }
}

/** The `index` of an item in a list is its position there. */
function positionInList(usual: Make<number>): Make<number> {
  return (place, scope) => {
    const item = scope.holder
    const list = item?.holder
    // Only the scope of a list's item is as deep as the one around it.
    const isItem = item && list && item.depth === list.depth && item.place === scope.place
    return isItem ? item.row - list.row : usual(place, scope)
  }
}

/** The number that the clues ask for. `usual` is what the basic rules make of the name alone. */
export function chooseNumber(
  demands: Demands,
  name: string,
  isInteger: boolean,
  usual: Make<number>,
): Make<number> {
  if (name !== 'id' && descriptionClues(demands, name)?.isUsuallyZero) return () => 0
  if (isIdName(name)) return usual
  if (name === 'index' && isInteger) return positionInList(usual)
  return byParent((parent) => {
    const said = descriptionClues(demands, name)
    const hasFormat = /unix|timestamp|date/.test(demands.metadata.format ?? '')
    if (hasFormat && said?.unit !== 'milliseconds') return usual
    const byShape = numberByShape(name, isInteger)
    if (byShape && !said) return byShape
    const isMoment = momentRuleFor(name, 'number') !== undefined
    if (isMoment && !said && !name.endsWith('time')) return inNeighboursUnit(usual)
    const named =
      countAmongParts(name, parent) ??
      countWithinLimit(name, parent, usual) ??
      namedNumber(name, parent, isInteger, usual) ??
      smallCount(name, parent, usual)
    const isKnown = isMoment || !!(named ?? numberRuleFor(name))
    if (said)
      return describedNumber(said, name, { make: byShape ?? named ?? usual, isInteger, isKnown })
    return named ?? unixTime({}, name) ?? usual
  })
}
