import {
  DURATIONS,
  type Duration,
  type RangeRole,
  readDuration,
  stepIn,
} from '../../conventions/index.js'
import type { Overview } from '../model/index.js'
import { parsedValueOf, type WorldRequest } from '../requests/request.js'
import { textOf, WHOLE_NUMBER } from '../values/adapt.js'
import { timeIn } from '../values/moments.js'
import { later } from './calendar.js'

/** What a request says about time. Each part may be missing. */
export interface AskedRange {
  from: number | undefined
  /** The last moment that is within it. */
  to: number | undefined
  length: Duration | undefined
  step: Duration | undefined
  /** A length, unless that would leave nothing to draw. */
  period: Duration | undefined
  points: number | undefined
}

const DAY_ONLY = /^\d{4}-\d\d-\d\d$/
const MONTH_ONLY = /^\d{4}-\d\d$/
const YEAR = /^[1-9]\d{3}$/
const LAST_MOMENT = Date.UTC(9999, 0)
const SECONDS_PER_MINUTE = 60

function momentIn(text: string, isEnd: boolean): number | undefined {
  const isMonth = MONTH_ONLY.test(text)
  const written = isMonth ? `${text}-01` : text
  const time = timeIn(WHOLE_NUMBER.test(text) ? Number(text) : written)
  if (time === undefined || time > LAST_MOMENT) return undefined
  // A last day or month counts whole.
  if (!isEnd || !(isMonth || DAY_ONLY.test(text))) return time
  return later(time, isMonth ? DURATIONS.month : DURATIONS.day) - 1
}

/** A bare number is in the unit that its parameter is named after, as in `weeks=4`, else in days. */
function lengthIn(text: string, parameter = ''): Duration | undefined {
  return readDuration(WHOLE_NUMBER.test(text) ? text + (stepIn(parameter) ?? 'day') : text, false)
}

/** A bare number is in seconds. */
function stepOf(text: string): Duration | undefined {
  if (!WHOLE_NUMBER.test(text)) return readDuration(text, true)
  return readDuration(`${Math.ceil(Number(text) / SECONDS_PER_MINUTE)}min`, true)
}

export function readAskedRange({ range }: Overview, request: WorldRequest): AskedRange {
  const read = (role: RangeRole): string => {
    const argument = range[role]
    return (argument && textOf(parsedValueOf(request, argument))) ?? ''
  }
  const monthOfAskedYear = (month: string): string =>
    YEAR.test(read('year')) ? `${read('year')}-${month}` : ''
  const from = momentIn(read('from') || monthOfAskedYear('01'), false)
  const to = momentIn(read('to') || monthOfAskedYear('12'), true)
  const length = lengthIn(read('length'), range.length?.name)
  const period = lengthIn(read('period'))
  const isPeriodStep = from !== undefined || length !== undefined || /ly$/i.test(read('period'))
  return {
    from,
    to,
    length,
    step: stepOf(read('step')) ?? (isPeriodStep && !/\d/.test(read('period')) ? period : undefined),
    period: isPeriodStep ? undefined : period,
    points: Number(read('points')) > 0 ? Math.ceil(Number(read('points'))) : undefined,
  }
}
