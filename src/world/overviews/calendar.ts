import { DURATIONS, type Duration } from '../../conventions/index.js'

// All of it is in UTC, so that an answer does not depend on the machine.

const MINUTE_MS = 60_000
const MINUTES_PER_MONTH = 43_830
/** 5 January 1970 was a Monday. */
const FIRST_MONDAY = 4 * DURATIONS.day.count * MINUTE_MS

/** About how many milliseconds it lasts. */
export function lengthOf({ count, unit }: Duration): number {
  return count * MINUTE_MS * (unit === 'month' ? MINUTES_PER_MONTH : 1)
}

export function later(time: number, step: Duration, times = 1): number {
  if (step.unit === 'minute') return time + times * lengthOf(step)
  const date = new Date(time)
  const day = date.getUTCDate()
  date.setUTCMonth(date.getUTCMonth() + times * step.count)
  // In a shorter month the 31st runs over into the next one, whose day 0 is the last of this one.
  return date.getUTCDate() === day ? date.getTime() : date.setUTCDate(0)
}

/** The start of the hour, day, week, month or year that a moment is in. */
export function startOf(time: number, step: Duration): number {
  if (step.unit === 'month') {
    const date = new Date(time)
    const month = date.getUTCMonth()
    return Date.UTC(date.getUTCFullYear(), month - (month % step.count))
  }
  const length = lengthOf(step)
  return Math.floor((time - FIRST_MONDAY) / length) * length + FIRST_MONDAY
}
