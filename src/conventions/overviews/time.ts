import { anyOf, roleFinder, singular, snakeCase, wordsIn } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import { readGrouping } from './names.js'

/** A length of time. Months have no fixed number of minutes, so they are a unit of their own. */
export interface Duration {
  count: number
  unit: 'minute' | 'month'
}

const minutes = (count: number): Duration => ({ count, unit: 'minute' })
const months = (count: number): Duration => ({ count, unit: 'month' })

export const DURATIONS = {
  minute: minutes(1),
  hour: minutes(60),
  day: minutes(1440),
  week: minutes(10_080),
  month: months(1),
  quarter: months(3),
  year: months(12),
} as const

export type DurationName = keyof typeof DURATIONS

const stepOfWord = roleFinder<DurationName>({
  minute: 'minute',
  hour: 'hour hourly',
  day: 'day daily',
  week: 'week weekly',
  month: 'month monthly',
  quarter: 'quarter quarterly',
  year: 'year yearly annual',
})

const SHORT_UNITS: Readonly<Record<string, DurationName>> = {
  min: 'minute',
  h: 'hour',
  d: 'day',
  w: 'week',
  mo: 'month',
  q: 'quarter',
  y: 'year',
  today: 'day',
  ytd: 'year',
}

/** `7d`, `last_30_days`, `month`, `daily`, `P1Y`. An `m` is a minute in a step, else a month. */
export function readDuration(text: string, isStep: boolean): Duration | undefined {
  const plain = snakeCase(text).replace(/^(last|past|this)_?|^pt?_?(?=\d)/, '')
  const [, digits, word = ''] = /^(\d{0,5})_?([a-z]+)$/.exec(plain) ?? []
  const byLetter = isStep && !text.endsWith('M') ? 'minute' : 'month'
  const name = word === 'm' ? byLetter : (ownValue(SHORT_UNITS, word) ?? stepOfWord(singular(word)))
  const times = digits ? Number(digits) : 1
  return name && times > 0
    ? { ...DURATIONS[name], count: DURATIONS[name].count * times }
    : undefined
}

/** The step that a name gives away: `dailyVisits`, `revenueByMonth`, a point's `month`. */
export function stepIn(name: string): DurationName | undefined {
  const words = wordsIn(name)
  // `thisMonth` is a range.
  const isStep = (index: number): boolean => !/^(this|last|past)$/.test(words[index - 1] ?? '')
  return words
    .map((word, index) => (isStep(index) ? stepOfWord(singular(word)) : undefined))
    .find(Boolean)
}

/** The range that a name gives away: `last7Days`. */
export function lengthIn(name: string): Duration | undefined {
  const [found] = /(last|past|this)_?\d*_?[a-z]+/.exec(snakeCase(name)) ?? []
  return found ? readDuration(found, false) : undefined
}

const isSeriesWord = anyOf(
  'series timeseries trend trends history timeline sparkline chart forecast',
)

/** Whether a list is said to run over time. */
export function namesSeries(name: string): boolean {
  const isOverTime = /(over_time|by_date|per_date)$/.test(snakeCase(name))
  return isOverTime || !!stepIn(name) || !!lengthIn(name) || wordsIn(name).some(isSeriesWord)
}

export const looksAhead = (name: string): boolean => wordsIn(name).includes('forecast')

const isTimeName = anyOf('date day time timestamp ts t datetime hour week month year period bucket')

/** Whether a property, or each item of a list such as `dates`, says when a point is. */
export function holdsTime({ name, shape }: Member): boolean {
  const own = shape.element ?? shape
  if (own.isComposite || own.values.length > 0 || own.format === 'time') return false
  const canBeTime = own.kind === 'string' || own.kind === 'number'
  return own.isMoment || (canBeTime && isTimeName(shape.element ? singular(name) : name))
}

/** The moment by which a record falls into a period, where it has no `createdAt`. */
export function findOwnMoment(record: Shape): Member | undefined {
  const moments = [...record.members.values()].filter(({ shape }) => shape.isMoment)
  const named = (pattern: RegExp) => moments.find(({ name }) => pattern.test(name))
  return (
    named(/^(\w+_)?(date|timestamp)$|^(starts?|placed|issued)_/) ??
    named(/^(started|scheduled|performed|occurred|recorded|booked|submitted)_/)
  )
}

/** What a parameter says about the range of a series. */
export type RangeRole =
  | 'from'
  | 'to'
  | 'length'
  | 'step'
  /** `period=month` is a step beside a start, and else a length. */
  | 'period'
  | 'points'
  /** A year of the calendar. */
  | 'year'

export const rangeRoleOf: (name: string) => RangeRole | undefined = roleFinder<RangeRole>({
  from: 'from start since begin after start_date start_time from_date date_from starts_at start_at from_time',
  to: 'to end until till before end_date end_time to_date date_to ends_at end_at to_time',
  length:
    'range time_range date_range timeframe window duration last hours days weeks months years history_days',
  step: 'interval granularity resolution step bucket group_by unit frequency',
  period: 'period',
  points: 'limit points',
  year: 'year',
})

/** What is measured in `ordersByMonth` or `monthlyRevenue`. */
export function subjectOfSeries(name: string): string {
  const words = wordsIn(readGrouping(name)?.subject ?? name)
  return words.filter((word) => !namesSeries(word) && !/^(over|time|data)$/.test(word)).join('_')
}
