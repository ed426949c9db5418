import { hasTakenPlace } from '../../conventions/index.js'
import { nameTest, ruleFinder } from '../../names/index.js'
import type { Anchor } from '../core/facts.js'
import { parseIsoMoment } from '../core/moment.js'
import { chanceAt } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'

const SECOND = 1000
const HOUR = 3600 * SECOND
export const DAY = 24 * HOUR
const YEAR = 365.25 * DAY

const [CREATED, UPDATED, START, LENGTH, AGE] = [0x71e0, 0x71e1, 0x71e2, 0x71e3, 0x71e4]

/** Smaller numbers are Unix seconds, larger ones milliseconds. */
const YEAR_5138 = 1e11

const timeOfText = (text: string): number =>
  text.endsWith('Z') ? Date.parse(text) : parseIsoMoment(text)

function timeFact(scope: Scope, anchor: Anchor): number | undefined {
  const fact = scope.facts[anchor]
  if (fact === undefined || typeof fact === 'boolean') return undefined
  const time = typeof fact === 'string' ? timeOfText(fact) : Number(fact)
  if (typeof fact === 'number' && time < YEAR_5138) return time > 1e8 ? time * SECOND : undefined
  return time > 0 && time < YEAR_5138 * SECOND ? time : undefined
}

const between = (from: number, to: number, share: number): number =>
  from + Math.floor(((to - from) * share) / SECOND) * SECOND

function createdOf(scope: Scope): number {
  const before = (time: number): number =>
    between(time - 540 * DAY, time - 14 * DAY, chanceAt(scope.place, CREATED))
  const usual = before(scope.run.now)
  const updated = timeFact(scope, 'updated') ?? scope.run.now
  return timeFact(scope, 'created') ?? (usual < updated ? usual : before(updated))
}

function updatedOf(scope: Scope): number {
  const created = createdOf(scope)
  const latest = Math.max(scope.run.now, created + 2 * DAY)
  return (
    timeFact(scope, 'updated') ?? between(created + DAY, latest, chanceAt(scope.place, UPDATED))
  )
}

/** An event lies ahead, unless its status says otherwise. Anything else has begun. */
function startOf(scope: Scope): number {
  const { now } = scope.run
  const liesAhead = scope.subject.kind === 'event' && !hasTakenPlace(scope.facts.status)
  const [from, to] = liesAhead ? [now + DAY, now + 60 * DAY] : [createdOf(scope), updatedOf(scope)]
  return (
    timeFact(scope, 'start') ??
    Math.ceil(between(from, to, chanceAt(scope.place, START)) / HOUR) * HOUR
  )
}

const endAfter =
  (unit: number): Make<number> =>
  (_, scope) =>
    startOf(scope) + (1 + Math.floor(chanceAt(scope.place, LENGTH) * 6)) * unit

/** The month of a subscription that `now` falls in. */
const periodStart = (scope: Scope): number =>
  scope.run.now - Math.ceil(chanceAt(scope.place, START) * 28) * DAY

export const ageOf = (scope: Scope): number =>
  scope.subject.kind === 'pet'
    ? 1 + Math.floor(chanceAt(scope.place, AGE) * 12)
    : 21 + Math.floor(chanceAt(scope.place, AGE) * 45)

/** Something that happened to a record: after it was created, and no later than its last update. */
export const recentMoment: Make<number> = (place, scope) =>
  between(createdOf(scope), updatedOf(scope), chanceAt(place, 0))

const upcoming: Make<number> = (place, { run }) =>
  between(run.now + 2 * DAY, run.now + 90 * DAY, chanceAt(place, 0))

const momentOfWord = ruleFinder<Make<number>>([
  [
    'birth birthday birthdate born dob',
    (place, scope) =>
      between(
        scope.run.now - (ageOf(scope) + 0.01) * YEAR,
        scope.run.now - (ageOf(scope) + 0.99) * YEAR,
        chanceAt(place, 0),
      ),
  ],
  [
    'expires expire expiry expiration exp due deadline next scheduled renews renewal until eta resumes redeem estimated expected',
    upcoming,
  ],
  ['reset retry', (place, { run }) => between(run.now, run.now + HOUR, chanceAt(place, 0))],
  [
    'created creation create inserted added joined registered opened issued iat',
    (_, scope) => createdOf(scope),
  ],
  ['updated update modified modification changed edited', (_, scope) => updatedOf(scope)],
  ['end ends ended finish finished to checkout out arrival completed closed', endAfter(DAY)],
  [
    'start starts started begin begins from since checkin in departure',
    (_, scope) => startOf(scope),
  ],
  ['now server', (_, { run }) => run.now],
])

const isMoment = nameTest(
  `at date datetime timestamp date_* dob birthday birthdate created updated modified expires expiry expiration deadline
   since until published_on created_on updated_on modified_on due_on last_seen last_login last_used last_active =iat =exp
   epoch date_ms time_ms aired released redeem_by cycle_anchor at_ms at_utc date_utc timestamp_ms period_start period_end trial_start trial_end valid_from valid_to rate_limit_reset`,
)
const isMomentOrAmount = nameTest('time =start =end')
const isAmountOfTime = nameTest(
  'response_time run_time up_time wait_time elapsed_time processing_time execution_time total_time lead_time read_time reading_time cook_time prep_time load_time life_time',
)

const momentOfName = ruleFinder<Make<number>>([
  ['current_period_start', (_, scope) => periodStart(scope)],
  ['current_period_end', (_, scope) => periodStart(scope) + 30 * DAY],
  ['end_time arrival_time', endAfter(HOUR)],
  ['cancel_at', upcoming],
  ['first_seen first_seen_at', (_, scope) => createdOf(scope)],
])

/** When the thing that a name speaks of happened, or will. */
export function momentNamed(name: string): Make<number> {
  const usual =
    momentOfName(name) ?? name.split('_').map(momentOfWord).find(Boolean) ?? recentMoment
  return (place, scope) => {
    const { style, now } = scope.run
    return style === 'wild'
      ? between(now - 50 * YEAR, now + 50 * YEAR, chanceAt(place, 0))
      : usual(place, scope)
  }
}

/** The moment for a name that says by itself that it holds one. */
export function momentRuleFor(name: string, type: 'number' | 'text'): Make<number> | undefined {
  const isVague = type === 'number' && !name.includes('_')
  const fits =
    isMoment(name) ||
    (isMomentOrAmount(name) && !isAmountOfTime(name) && (!isVague || name === 'time'))
  return fits ? momentNamed(name) : undefined
}

const two = (value: number): string => (value < 10 ? `0${value}` : `${value}`)

/** As `toISOString()` without the milliseconds, and several times faster. */
export function isoText(time: number): string {
  const date = new Date(time)
  const day = `${String(date.getUTCFullYear()).padStart(4, '0')}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`
  return `${day}T${two(date.getUTCHours())}:${two(date.getUTCMinutes())}:${two(date.getUTCSeconds())}Z`
}
