import { anyOf, flatCase, snakeCase } from '../../names/index.js'

// What the values of a status say about how far a record has come.

const isDraft = anyOf('draft new')
const isEarly = anyOf('pending open created placed todo queued active available')
const WAITING =
  /^(requires?|awaiting|waiting|needs|pending|not)(_|$)|^un(paid|read|confirmed|verified|assigned|fulfilled)$/
const isUnderWay = anyOf(`scheduled planned backlog submitted requested booked initiated initial
  incomplete received enabled published started running processing in_progress`)

/** The usual way forward. A record at one of these has passed those before it. */
const MILESTONES = `submitted sent approved accepted confirmed started paid checkedin checkedout
  fulfilled shipped delivered completed`.split(/\s+/)

export const isSuccess = anyOf(
  'paid succeeded success successful completed complete captured settled',
)

export const isEnd =
  anyOf(`cancelled canceled failed error deleted removed closed expired rejected declined
  void archived done finished refunded inactive disabled`)

/** Nothing can be confirmed before there is a way to pay, so that wait comes first. */
function waitOrder(value: string): number {
  if (/method|source/.test(value)) return 0
  return value.includes('confirm') ? 1 : 2
}

/** The status of a record that has just been made. */
export function firstStatus(values: readonly unknown[]): unknown {
  const named = (test: (name: string) => boolean): unknown[] =>
    values.filter((value) => test(snakeCase(String(value))))
  const waiting = named((name) => WAITING.test(name)).sort(
    (a, b) => waitOrder(snakeCase(String(a))) - waitOrder(snakeCase(String(b))),
  )
  const unfinished = named((name) => !isEnd(name) && !isSuccess(name))
  return [
    ...named(isDraft),
    ...named(isEarly),
    ...waiting,
    ...named(isUnderWay),
    ...unfinished,
    ...values,
  ][0]
}

/** Whether a status is one that a record starts in, so that nothing has happened yet. */
export function isStart(value: unknown): boolean {
  const name = snakeCase(String(value))
  return isDraft(name) || isEarly(name) || /^(scheduled|planned)$/.test(name)
}

export const isInProgress = anyOf('in_progress ongoing underway running in_transit')

const isBeforeWork = anyOf(`backlog to_do submitted requested booked confirmed approved accepted
  assigned ready upcoming`)
const isCalledOff = anyOf('cancelled canceled rejected declined expired no_show')

/** Whether the work has begun at a status, as it has at `in_progress`, `paused` and `done`. */
export function hasBegun(value: unknown): boolean {
  const name = snakeCase(String(value))
  return !(isStart(name) || WAITING.test(name) || isBeforeWork(name) || isCalledOff(name))
}

const isOver = anyOf('completed complete done finished ended past attended checked_out no_show')

/** Whether a status says that an event is under way or over. One that is paid may still lie ahead. */
export function hasTakenPlace(value: unknown): boolean {
  const name = flatCase(String(value))
  return isOver(name) || isInProgress(name) || name === 'checkedin'
}

function rankOf(value: unknown): number {
  const name = flatCase(String(value))
  // Only what was paid can be refunded.
  return MILESTONES.indexOf(name === 'refunded' ? 'paid' : name)
}

/** The values of a status at which a record has been at this one: `sent` and `paid`, for `sent`. */
export function statusesFrom(value: unknown, values: readonly unknown[]): unknown[] {
  const rank = rankOf(value)
  if (rank < 0 || isEnd(flatCase(String(value)))) return [value]
  return values.filter((other) => rankOf(other) >= rank)
}

/** What `cancelled`, `canceled` and `cancellation` have in common. */
export function stemOf(word: string): string {
  return flatCase(word)
    .replace(/l?l(ation|ed)$/, 'l')
    .replace(/(ation|ion|ure|ed|e)$/, '')
}
