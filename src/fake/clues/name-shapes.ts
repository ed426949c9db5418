import { integerAt, pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { textId } from '../realism/id-rules.js'
import { momentNamed } from '../realism/time-rules.js'

// What the build of a name says, whatever its other words are.

const YES_OR_NO =
  /^(is|has|can|should)_|^(enable|disable)_[a-z]+$|_(enabled|disabled|flag)$|^(active|deleted|enabled|disabled|required|locked|hidden|visible|verified)$/
/** `last_ping` and `last_requested` are moments, but `last_name` and `last_page` are not. */
const LAST_EVENT =
  /(^|_)(last|first|next)_(\w{2,}[^e]ed|used|seen|run|ping|sync|visit|activity|contact|update|log_?in|log_?on|log_?out|check|check_?in|access|backup|heartbeat|change|edit)$/
const MOMENT_BY_VERB =
  /ed_on$|^(start|end|begin)s?$|validity_(start|end)$|^password_(\w+_)?(at|date|timestamp)$|^effective(_from|_to)?$/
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
  /(^|_)(min|max|minimum|maximum|avg|average|mean|median|idle|delay|defer|hold|talk|travel|cpu|build|query|setup|watch|play|cache|lease|driving|waiting|running|flight|transport|transit|service|dwell|ring|round_trip)_?time$|^(min|max|avg|average|total)_\w+_time$/

export const isLastEvent = (name: string): boolean => LAST_EVENT.test(name)

/** Whether a name is that of a moment, although the basic rules may take it for something else. */
export const namesMoment = (name: string): boolean => isLastEvent(name) || MOMENT_BY_VERB.test(name)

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
