import { FakeError } from './fake-error.js'

/** A `Date`, Unix milliseconds or ISO text. */
export type Moment = Date | number | string

const DEFAULT_NOW = Date.UTC(2026, 0, 15, 12)
const EARLIEST = Date.UTC(1000, 0)
const LATEST = Date.UTC(9900, 0)
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/

/** Text without an offset is read as UTC, so that the machine's time zone changes nothing. */
export function parseIsoMoment(text: string): number {
  const [, day, time = '00:00', offset = 'Z'] = ISO_MOMENT.exec(text) ?? []
  // Date.parse rolls 30 February over into March.
  if (!day || new Date(`${day}T00:00Z`).getUTCDate() !== Number(day.slice(8))) return Number.NaN
  return Date.parse(`${day}T${time}${offset}`)
}

export function resolveNow(now: Moment = DEFAULT_NOW): number {
  const time = typeof now === 'string' ? parseIsoMoment(now) : Number(now)
  if (time >= EARLIEST && time <= LATEST) return Math.floor(time)
  throw new FakeError(
    `"${String(now)}" is not a date. Write "now" as 2026-01-15 or 2026-01-15T09:30:00Z.`,
  )
}
