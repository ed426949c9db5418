import type { Span } from '../model/index.js'
import { numberFor, numberIn } from './amounts.js'
import { momentFor, timeIn } from './moments.js'

const MILLISECONDS_IN: Readonly<Record<Span['unit'], number>> = {
  milliseconds: 1,
  seconds: 1000,
  minutes: 60_000,
  hours: 3_600_000,
  days: 86_400_000,
  weeks: 604_800_000,
}

/** The end of a span, written as its start is. */
export function endOf({ end, unit }: Span, start: unknown, length: unknown): unknown {
  const startTime = timeIn(start)
  const units = numberIn(length)
  if (startTime === undefined || units === undefined) return undefined
  const time = new Date(startTime + units * MILLISECONDS_IN[unit]).getTime()
  return Number.isNaN(time) ? undefined : momentFor(end, time, start)
}

export function lengthOf({ length, unit }: Span, start: unknown, end: unknown): unknown {
  const startTime = timeIn(start)
  const endTime = timeIn(end)
  if (startTime === undefined || endTime === undefined || endTime < startTime) return undefined
  return numberFor(length, (endTime - startTime) / MILLISECONDS_IN[unit])
}
