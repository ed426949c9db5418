import { anyOf } from '../../names/vocabulary.js'
import type { Values } from '../../objects.js'
import type { Member, Shape } from '../../schema/shape.js'

const CREATED =
  /^(date_|time_)?(created?|creation|inserted|added|posted|joined|placed)(_(at|on|date|time|timestamp|date_time))?$/
const UPDATED =
  /^(date_|time_)?(last_)?(updated?|modified|edited|changed)(_(at|on|date|time|timestamp|date_time))?$/
const ENDED =
  /^(deleted|closed|completed|archived|cancell?ed|finished|resolved|merged|shipped|delivered)(_(at|on|by|date))?$/
const isState = anyOf('status state')
const isOff = anyOf(
  'done completed archived deleted read locked is_done is_completed is_archived is_deleted is_read',
)
/** Smaller numbers are Unix seconds, larger ones milliseconds. */
const YEAR_5138 = 1e11

/** A moment in the form that a property takes. `sample` is a value that it has held. */
function momentFor(member: Member, time: number, sample: unknown): unknown {
  const text = new Date(time).toISOString()
  const seconds = Math.floor(time / 1000)
  const isDay = typeof sample === 'string' && sample.length === 10
  const numbers = typeof sample === 'number' && sample > YEAR_5138 ? [time] : [seconds]
  const texts = isDay
    ? []
    : [/\.\d+Z$/.test(String(sample)) ? text : text.replace(/\.\d+/, ''), text, text.slice(0, 19)]
  const isMoment =
    !member.shape.isComposite && (typeof sample !== 'string' || /^\d{4}-/.test(sample))
  return isMoment
    ? [...texts, text.slice(0, 10), ...numbers, new Date(time)].find((form) => member.accepts(form))
    : undefined
}

/** The timestamps that a write sets. */
export function timestampsOf(shape: Shape, time: number, sample: Values, isNew: boolean): Values {
  const stamps: Values = {}
  for (const member of shape.members.values()) {
    if (!UPDATED.test(member.name) && !(isNew && CREATED.test(member.name))) continue
    const moment = momentFor(member, time, sample[member.key])
    if (moment !== undefined) stamps[member.key] = moment
  }
  return stamps
}

/** "Nothing", as near as a property can say it. Gives no entry where it cannot. */
export function blankOf(member: Member): Values {
  const blanks = [[], ...(member.shape.kind === 'boolean' ? [false] : []), null]
  const blank =
    member.shape.kind === 'array' || member.shape.kind === 'boolean' ? blanks : blanks.slice(1)
  const at = blank.findIndex((value) => member.accepts(value))
  if (at >= 0 || !member.required) return { [member.key]: blank[at] }
  return member.shape.kind === 'object' && member.accepts({}) ? { [member.key]: {} } : {}
}

/** What a record that has just been made starts with: no likes, the first status, and not yet closed. */
export function startingValuesOf(shape: Shape): Values {
  const values: Values = {}
  for (const member of shape.members.values()) {
    const { key, name } = member
    if (isOff(name) || ENDED.test(name)) Object.assign(values, blankOf(member))
    else if ((member.shape.kind === 'object' || member.shape.isExpandable) && member.accepts(null))
      values[key] = null
    else if (isState(name) && member.shape.values.length)
      values[key] = firstState(member.shape.values)
    else if (
      /^(num|number_of)_|_count$|^(likes|views|comments|followers|stars)$/.test(name) &&
      member.accepts(0)
    )
      values[key] = 0
  }
  return values
}

const isEarly = anyOf('new draft pending open created placed todo queued active available')

const firstState = (states: readonly unknown[]): unknown =>
  states.find((state) => isEarly(String(state))) ?? states[0]

/** What a verb such as `cancel` does to a record: it sets the status, the flag and the time that are named after it. */
export function effectOf(verb: string, shape: Shape, time: number, sample: Values): Values {
  const [, undo, stem = ''] = /^(un|re(?=open))?(.{3,}?)[ey]?$/.exec(verb.toLowerCase()) ?? []
  const isNamed = (name: string): boolean =>
    new RegExp(`^(is_)?${stem.replace(/\W/g, '.')}.?(e|e?d)?(_at|_on)?$`).test(name.toLowerCase())
  const values: Values = {}
  for (const member of stem ? shape.members.values() : []) {
    const { key, name } = member
    const state =
      isState(name) && undo !== 'un'
        ? member.shape.values.find((it) => isNamed(String(it)))
        : undefined
    if (state !== undefined) values[key] = state
    else if (isNamed(name) && member.shape.kind === 'boolean') values[key] = undo !== 'un'
    else if (isNamed(name) && /_(at|on)$/.test(name) && !undo)
      values[key] = momentFor(member, time, sample[key])
  }
  return values
}
