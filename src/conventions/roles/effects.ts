import { flatCase } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import { firstStatus } from './stages.js'
import { isStatusName } from './statuses.js'

/** What an action such as `cancel` does to one property. */
export type Effect =
  | { kind: 'set'; member: Member; value: unknown }
  /** Sets it to the moment of the action. */
  | { kind: 'stamp'; member: Member }
  /** Turns a flag on where it is off, and off where it is on. */
  | { kind: 'flip'; member: Member }
  /** Sets it to the `reason` that the request gives, if it gives one. */
  | { kind: 'reason'; member: Member }

/** `unlock` is `un` and `lock`. A last `e` or `y` is cut, so that `clos` is in `closed`. */
const VERB = /^(un|re(?=open))?(.{3,}?)[ey]?$/

/** `check-in` and `pickup`, which become `checked_in` and `picked_up`. */
const PHRASAL_VERB = /^([a-z]{3,}?)[-_]?(in|out|up|off)$/

/** The moments that a record no longer has once it is reopened. */
const CLOSING = /^(closed|resolved|solved|completed)_(at|on)$/

/** The statuses that a verb leads to where none is named after it, likeliest first. */
const OUTCOMES: Readonly<Record<string, string>> = {
  pay: 'paid succeeded completed',
  send: 'sent',
  confirm: 'succeeded processing approved',
  capture: 'succeeded paid completed',
  complete: 'done finished succeeded',
  finish: 'done completed',
  finalize: 'open sent final',
  start: 'inprogress running active',
  resume: 'active running inprogress',
  activate: 'active enabled',
  deactivate: 'inactive disabled',
  approve: 'accepted',
  accept: 'approved confirmed',
  reject: 'declined denied',
  decline: 'rejected',
  withdraw: 'withdrawn',
  merge: 'closed',
  resolve: 'solved done closed',
  hold: 'onhold held paused',
  publish: 'active live',
  stop: 'cancelled canceled',
}

const IRREGULAR_PARTICIPLES: Readonly<Record<string, string>> = { pay: 'paid', send: 'sent' }

/** A test for the names that are made of a verb: `cancelled`, `is_cancelled`, `cancelled_at`. */
function participleTest(stem: string, verb: string): (name: string) => boolean {
  const irregular = ownValue(IRREGULAR_PARTICIPLES, verb)
  const regular = `${stem.replace(/\W/g, '.')}.?(e|e?d)?`
  const [, head, particle] = PHRASAL_VERB.exec(verb) ?? []
  const participle = irregular ?? (head ? `(${regular}|${head}.?ed.?${particle})` : regular)
  const pattern = new RegExp(`^(is_)?${participle}(_at|_on)?$`)
  return (name) => pattern.test(name.toLowerCase())
}

function usualOutcome(verb: string, values: readonly unknown[]): unknown {
  const outcomes = ownValue(OUTCOMES, verb)?.split(' ') ?? []
  const found = outcomes.map((name) => values.find((it) => flatCase(String(it)) === name))
  return found.find((value) => value !== undefined)
}

/** What a verb does to a record: it sets the status, the flag and the moment named after it. */
export function findEffects(given: string, record: Shape): Effect[] {
  const verb = given.toLowerCase()
  const [, prefix, stem] = VERB.exec(verb) ?? []
  if (!stem) return []
  const isNamedAfterVerb = participleTest(stem, verb)
  const isUndoing = prefix === 'un'

  const statusAfter = (values: readonly unknown[]): unknown => {
    const named = values.find((value) => isNamedAfterVerb(String(value)))
    if (!isUndoing) return named ?? usualOutcome(verb, values)
    return named === undefined ? undefined : firstStatus(values.filter((it) => it !== named))
  }
  const members = [...record.members.values()]
  const effects = members.flatMap((member): Effect[] => {
    const { name } = member
    const status = isStatusName(name) ? statusAfter(member.shape.values) : undefined
    if (status !== undefined) return [{ kind: 'set', member, value: status }]
    if (prefix === 're' && CLOSING.test(name) && member.isNullable) {
      return [{ kind: 'set', member, value: null }]
    }
    if (!isNamedAfterVerb(name)) return []
    if (member.shape.kind === 'boolean') return [{ kind: 'set', member, value: !isUndoing }]
    if (!/_(at|on)$/.test(name)) return []
    if (isUndoing && member.isNullable) return [{ kind: 'set', member, value: null }]
    return prefix ? [] : [{ kind: 'stamp', member }]
  })
  const reason = members.find(({ name }) => name.startsWith(stem) && name.endsWith('_reason'))
  const takesReason = reason && !prefix && effects.length > 0
  return takesReason ? [...effects, { kind: 'reason', member: reason }] : effects
}

/** The flag by which the answer to a deletion says that the record is gone. */
export function findDeletedFlag(record: Shape): Member | undefined {
  const flag = record.members.get('deleted')
  return flag?.accepts(true) ? flag : undefined
}
