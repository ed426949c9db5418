import { roleFinder } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

export type TimeUnit = 'milliseconds' | 'seconds' | 'minutes' | 'hours' | 'days' | 'weeks'

const unitNamed = roleFinder<TimeUnit>({
  milliseconds: 'milliseconds millis ms',
  seconds: 'seconds secs sec',
  minutes: 'minutes mins min',
  hours: 'hours hrs',
  days: 'days nights',
  weeks: 'weeks',
})

/** The word in the name of a start, and those that take its place in the name of the end. */
const END_WORDS: readonly [RegExp, string[]][] = [
  [/(?<=^|_)(start|begin)(?=_|$)/, ['end', 'finish', 'stop']],
  [/(?<=^|_)(starts|begins)(?=_|$)/, ['ends']],
  [/(?<=^|_)started(?=_|$)/, ['ended', 'finished', 'stopped', 'completed']],
  [/(?<=^|_)check_?in(?=_|$)/, ['check_out']],
  [/(?<=^|_)from(?=_|$)/, ['to', 'until']],
]

const LENGTH = /^(?:(?:duration|length|total|num|number_of)_(?:in_)?)?([a-z]+)$/

/** A start and an end, with the property that says how far apart they are. */
export interface FoundSpan {
  start: Member
  length: Member
  end: Member
  unit: TimeUnit
}

function mayHoldMoment({ shape, name }: Member): boolean {
  if (shape.isMoment) return true
  return shape.kind === 'string' || (shape.kind === 'number' && /_(at|time|timestamp)$/.test(name))
}

function endOf(start: Member, record: Shape): Member | undefined {
  const [word, others = []] = END_WORDS.find(([pattern]) => pattern.test(start.name)) ?? []
  if (!word || !mayHoldMoment(start)) return undefined
  return others
    .flatMap((other) => record.find(start.name.replace(word, other)) ?? [])
    .find(mayHoldMoment)
}

/** A bare `duration` is in the unit that its description names, else in days or minutes. */
function unitOf({ name, shape }: Member, start: Member): TimeUnit | undefined {
  if (shape.kind !== 'number') return undefined
  if (name !== 'duration') {
    // A `min` by itself is a minimum.
    return name === 'min' ? undefined : unitNamed(LENGTH.exec(name)?.[1] ?? '')
  }
  const described = shape.description.split(/\W+/).map(unitNamed).find(Boolean)
  return described ?? (start.shape.format === 'date' ? 'days' : 'minutes')
}

/** `startsAt`, `durationMinutes` and `endsAt`; `checkIn`, `nights` and `checkOut`. */
export function findSpan(record: Shape): FoundSpan | undefined {
  for (const start of record.members.values()) {
    const end = endOf(start, record)
    if (!end) continue
    for (const length of record.members.values()) {
      const unit = unitOf(length, start)
      if (unit) return { start, length, end, unit }
    }
  }
  return undefined
}
