import { integerAt, pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { textId } from '../realism/id-rules.js'
import { momentNamed } from '../realism/time-rules.js'

// What the build of a name says, whatever its other words are.

const YES_OR_NO = /^(is|has|can|should)_|_(enabled|disabled|flag)$|^(active|deleted)$/
/** `customerid`, but not `prepaid`. */
const GLUED_ID = /^([a-z]{3,})(?<!a|[oue]|val|gr|br|sol|rap|ac|viv|cov|tim|hum|rig)id$/
/** What follows the milliseconds of a Unix time, by the unit at the end of its name. */
const FURTHER_DIGITS: Readonly<Record<string, string>> = {
  us: '000',
  micros: '000',
  ns: '000000',
  nanos: '000000',
}
/** `max_time` and `wait_time` are spans, although most names that end in `time` are moments. */
const SPAN =
  /(^|_)(min|max|minimum|maximum|avg|average|mean|median|idle|delay|defer|hold|talk|travel|cpu|build|query|setup|watch|play|cache|lease)_?time$/

export function textByShape(name: string): Make<string> | undefined {
  if (YES_OR_NO.test(name)) return (place) => pickAt(place, ['true', 'false'])
  const [, unit] = /timestamp_(ms|millis|us|micros|ns|nanos)$/.exec(name) ?? []
  if (!unit) return undefined
  const moment = momentNamed(name)
  return (place, scope) => `${moment(place, scope)}${FURTHER_DIGITS[unit] ?? ''}`
}

/** For a name that no rule knows. */
export function gluedId(name: string): Make<string> | undefined {
  const [, noun] = GLUED_ID.exec(name) ?? []
  return noun ? textId(`${noun}_id`) : undefined
}

export function numberByShape(name: string, isInteger: boolean): Make<number> | undefined {
  if (isInteger && YES_OR_NO.test(name)) return (place) => integerAt(place, 0, 1)
  return SPAN.test(name) ? (place) => integerAt(place, 5, 120) : undefined
}
