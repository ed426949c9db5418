import { LIMITS } from '../validation/limits.js'

/** Milliseconds, or a range of them: `200`, `[100, 800]` or `'100-800'`. */
export type Delay = number | string | readonly [number, number]

/** What holds for every call. */
export interface Conditions {
  /** The name of a scenario, built in or your own. */
  scenario?: string
  delay?: Delay
  /** The share of calls that fail, from 0 to 1. */
  errorRate?: number
}

/** What one endpoint, stream or call is made to do, ahead of any mock. */
export interface Forced {
  /** Answer with this status, and its declared body. */
  status?: number
  /** Answer with this body, which must be valid. */
  body?: unknown
  /** Answer with this declared example. */
  example?: string
  delay?: Delay
  /** Close the connection without an answer. */
  drop?: boolean
  /** Never answer. */
  hang?: boolean
  /** Break a stream off after this many messages. */
  cutAfter?: number
}

const DELAY_TEXT = /^(\d+)(?:-(\d+))?$/

/** The shortest and longest wait of a delay. */
export function delayRange(delay: Delay): [number, number] {
  const ends = typeof delay === 'string' ? DELAY_TEXT.exec(delay)?.slice(1) : [delay].flat()
  const min = Number(ends?.[0])
  const max = Number(ends?.[1] ?? min)
  if (!(min >= 0 && min <= max && max <= LIMITS.delayMs)) {
    throw new RangeError(
      `The delay "${delay}" must be milliseconds up to ${LIMITS.delayMs}, such as 200 or 100-800`,
    )
  }
  return [min, max]
}

export function checkConditions({ delay, errorRate }: Conditions): void {
  if (delay !== undefined) delayRange(delay)
  if (errorRate !== undefined && !(errorRate >= 0 && errorRate <= 1)) {
    throw new RangeError(`The error rate "${errorRate}" must be a number from 0 to 1, such as 0.1`)
  }
}
