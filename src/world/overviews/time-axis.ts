import { DURATIONS, type Duration } from '../../conventions/index.js'
import type { Member } from '../../schema/index.js'
import type { Timing } from '../model/index.js'
import { momentFor } from '../values/moments.js'
import type { AskedRange } from './asked-range.js'
import { later, lengthOf, startOf } from './calendar.js'

/** The moments at which the points of a series start. */
export interface TimeAxis {
  step: Duration
  times: number[]
}

/** With no step given, the longest one is taken that leaves so many points. */
const FEWEST_POINTS = 7
/** Days are kept to for up to a year, since all charts can draw them. */
const MOST_DAYS = 366
/** Past this, the steps are made longer. */
const MOST_POINTS = 2000
const USUAL_POINTS = { short: 24, days: 30, long: 12 }

const { minute, hour, day, week, month } = DURATIONS

function stepFor(length: number, finest: Duration): Duration {
  if (length > lengthOf(week) * MOST_DAYS) return month
  if (length > lengthOf(day) * MOST_DAYS) return week
  const fitting = [day, hour, minute].find((it) => length >= lengthOf(it) * FEWEST_POINTS - 1)
  // Three days are better shown as three days than as 72 hours.
  const step = length > lengthOf(day) * 2 ? day : (fitting ?? minute)
  return lengthOf(step) < lengthOf(finest) ? finest : step
}

function usualPoints(step: Duration): number {
  if (lengthOf(step) < lengthOf(day)) return USUAL_POINTS.short
  return lengthOf(step) < lengthOf(week) ? USUAL_POINTS.days : USUAL_POINTS.long
}

/** `period=day` for a series of days can only mean the step. */
function settled(
  asked: AskedRange,
  timing: Timing,
): { length: Duration | undefined; step: Duration | undefined } {
  const { period } = asked
  const own = timing.step && DURATIONS[timing.step]
  const finest = DURATIONS[timing.finest]
  const isStep = period && lengthOf(period) <= lengthOf(own ?? finest)
  const step = asked.step ?? own ?? (isStep ? period : undefined)
  return {
    length: timing.length ?? asked.length ?? (isStep ? undefined : period),
    step: step && lengthOf(step) < lengthOf(finest) ? finest : step,
  }
}

function stepsBetween(from: number, to: number, wanted: Duration, most: number): TimeAxis {
  if (from > to) return { step: wanted, times: [] }
  const factor = Math.max(1, Math.ceil((to - from) / lengthOf(wanted) / most))
  const step = { ...wanted, count: wanted.count * factor }
  const first = step.unit === 'month' ? startOf(from, month) : from
  const times: number[] = []
  for (let time = first; time <= to && times.length < most; time = later(time, step))
    times.push(time)
  return { step, times }
}

export function timeAxisOf(timing: Timing, asked: AskedRange, now: number): TimeAxis {
  const { length, step: given } = settled(asked, timing)
  const finest = DURATIONS[timing.finest]
  const most = Math.min(MOST_POINTS, timing.most)
  const { from } = asked
  if (from !== undefined) {
    const untilNow = from < now ? now : later(from, given ?? day, usualPoints(given ?? day)) - 1
    const to = asked.to ?? (length ? later(from, length) - 1 : untilNow)
    return stepsBetween(from, to, given ?? stepFor(to - from, finest), most)
  }
  const step =
    given ?? (length ? stepFor(lengthOf(length), finest) : stepFor(lengthOf(week), finest))
  const wanted = length
    ? Math.round(lengthOf(length) / lengthOf(step))
    : (asked.points ?? usualPoints(step))
  const count = Math.max(1, Math.min(wanted, most))
  const edge = startOf(asked.to ?? now, step)
  const first = timing.looksAhead && asked.to === undefined ? edge : later(edge, step, 1 - count)
  return { step, times: Array.from({ length: count }, (_, index) => later(first, step, index)) }
}

const TEXT_LENGTHS = { year: '2026'.length, month: '2026-01'.length, day: '2026-01-01'.length }

/** A moment as text, with no more in it than its step tells apart. */
export function textOfTime(time: number, step: Duration): string {
  const text = new Date(time).toISOString().replace(/\.\d+/, '')
  if (step.unit === 'month') return text.slice(0, TEXT_LENGTHS[step.count % 12 ? 'month' : 'year'])
  return lengthOf(step) < lengthOf(day) ? text : text.slice(0, TEXT_LENGTHS.day)
}

/**
 * A moment as the label of a point.
 *
 * @param sample A fake of that label, which shows how it is written.
 */
export function labelOfTime(
  member: Member,
  time: number,
  step: Duration,
  sample: unknown,
): unknown {
  const date = new Date(time)
  const parts: Record<string, number> = {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    week: Math.ceil((time - startOf(time, DURATIONS.year) + 1) / lengthOf(week)),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
  }
  if (member.shape.kind === 'number' && Object.hasOwn(parts, member.name)) return parts[member.name]
  const isMoment = /^\d{4}-\d\d-\d\d/.test(String(sample))
  const text = textOfTime(time, step)
  if (member.shape.kind === 'string' && !isMoment && member.accepts(text)) return text
  return momentFor(member, time, isMoment || typeof sample === 'number' ? sample : undefined)
}
