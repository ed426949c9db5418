import type { Member } from '../../schema/index.js'

/** Smaller numbers are Unix seconds, larger ones milliseconds. */
const YEAR_5138 = 1e11

const DAY_LENGTH = '2026-01-01'.length
const LOCAL_TIME_LENGTH = '2026-01-01T00:00:00'.length

const STARTS_WITH_DAY = /^\d{4}-\d\d-\d\d/
const LOCAL_TIME = /T[\d:.]+$/

/** The moment that a text names, in milliseconds. */
export function timeInText(text: string): number | undefined {
  if (!STARTS_WITH_DAY.test(text)) return undefined
  // Without a zone, the result would depend on the machine's.
  const time = Date.parse(LOCAL_TIME.test(text) ? `${text}Z` : text)
  return Number.isNaN(time) ? undefined : time
}

/** The moment that a property holds, in milliseconds, in whichever form it is written. */
export function timeIn(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime()
  if (typeof value === 'number') return value > YEAR_5138 ? value : value * 1000
  return typeof value === 'string' ? timeInText(value) : undefined
}

/** The ways to write a moment, starting with the one that is most like the sample. */
function formsOf(time: number, sample: unknown): unknown[] {
  const iso = new Date(time).toISOString()
  const day = iso.slice(0, DAY_LENGTH)
  const isInMilliseconds = typeof sample === 'number' && sample > YEAR_5138
  const others = [day, isInMilliseconds ? time : Math.floor(time / 1000), new Date(time)]
  if (typeof sample === 'string' && sample.length === DAY_LENGTH) return others
  const hasFraction = /\.\d+Z$/.test(String(sample))
  const likeSample = hasFraction ? iso : iso.replace(/\.\d+/, '')
  const local = iso.slice(0, LOCAL_TIME_LENGTH)
  const isLocal = typeof sample === 'string' && LOCAL_TIME.test(sample)
  return [...(isLocal ? [local] : []), likeSample, iso, local, ...others]
}

/**
 * A moment in the form that a property takes. Nothing where the property holds no moment.
 *
 * @param sample A value that the property has held.
 */
export function momentFor(member: Member, time: number, sample: unknown): unknown {
  const holdsOtherText = typeof sample === 'string' && !/^\d{4}-/.test(sample)
  if (member.shape.isComposite || holdsOtherText) return undefined
  return formsOf(time, sample).find((form) => member.accepts(form))
}

/** A sample that asks for milliseconds, which keep moments apart that are in the same second. */
export function withFraction(sample: unknown): unknown {
  return typeof sample === 'string' ? sample.replace(/(:\d\d)Z$/, '$1.000Z') : sample
}
