import type { Member, Shape } from '../../schema/index.js'
import type { Milestone, RoleClues, RoleConvention } from './convention.js'
import { hasBegun, isInProgress, isStart, isSuccess, statusesFrom, stemOf } from './stages.js'
import { isStatusName } from './statuses.js'

const PARTICIPLE = '([a-z]+ed(?:_in|_out|_up|_off)?|paid|sent|done|read|cancellation|completion)'
const MOMENT = new RegExp(`^${PARTICIPLE}_(?:at|on|date|time)$|^date_${PARTICIPLE}$`)
const FLAG = new RegExp(`^(?:is_)?${PARTICIPLE}$`)
const DETAIL = new RegExp(`^${PARTICIPLE}_(?:by|reason)(?:_id)?$|^(failure)_[a-z]+$`)
const ERROR = /^(last_\w*)?error(_message|_code)?$/
const TRACKING = /^tracking_(number|code|url|id)$/
const RECEIVED = /^amount_(received|paid|captured)$|^(received|paid)_amount$/

type Cause = Pick<Milestone, 'of' | 'values'>

function statusWhere(
  record: Shape,
  clues: RoleClues,
  passes: (value: string) => boolean,
): Cause | undefined {
  for (const member of record.members.values()) {
    if (!isStatusName(member.name)) continue
    const values = clues.valuesOf(member)
    const value = values.find((it) => passes(String(it)) && !isStart(it))
    if (value !== undefined) return { of: member.key, values: statusesFrom(value, values) }
  }
  return undefined
}

function causeNamed(word: string, record: Shape, clues: RoleClues, own: Member): Cause | undefined {
  const status = statusWhere(record, clues, (value) => stemOf(value) === stemOf(word))
  if (status) return status
  const flag = record.find(word) ?? record.find(`is_${word}`)
  const isFlag = flag && flag !== own && flag.shape.kind === 'boolean'
  return isFlag ? { of: flag.key, values: [true] } : undefined
}

/** `startedAt` follows a status such as `in_progress`, though it is not named after it. */
function causeOfStart(record: Shape, clues: RoleClues): Cause | undefined {
  const status = [...record.members.values()].find(
    (member) =>
      isStatusName(member.name) && clues.valuesOf(member).some((it) => isInProgress(String(it))),
  )
  return status && { of: status.key, values: clues.valuesOf(status).filter(hasBegun) }
}

function wordIn(pattern: RegExp, name: string): string | undefined {
  return pattern.exec(name)?.slice(1).find(Boolean)
}

/** What must have happened before a record has a detail such as `cancelledBy`. */
function eventOfDetail(name: string): string | undefined {
  if (ERROR.test(name)) return 'failed'
  return TRACKING.test(name) ? 'shipped' : wordIn(DETAIL, name)
}

/** `paidAt`, `paid`, `amountPaid` and `failureMessage` have a value only once a status is reached. */
export const milestones: RoleConvention = {
  name: 'named after a status',
  roleOf(member, record, clues) {
    const { name } = member
    if (RECEIVED.test(name) && member.shape.kind === 'number') {
      const cause = statusWhere(record, clues, isSuccess)
      const amount = ['amount', 'amount_due', 'total'].map((it) => record.find(it)).find(Boolean)
      return cause && { kind: 'milestone', ...cause, holds: 'amount', amount: amount?.key }
    }
    const moment = wordIn(MOMENT, name)
    const flag = wordIn(FLAG, name)
    const word = moment ?? flag ?? eventOfDetail(name)
    if (!word || /^(creat|updat|modifi)/.test(word)) return undefined
    const cause =
      causeNamed(word, record, clues, member) ??
      (moment === 'started' ? causeOfStart(record, clues) : undefined)
    if (!cause) return undefined
    if (moment) return { kind: 'milestone', ...cause, holds: 'moment' }
    if (!flag) return { kind: 'milestone', ...cause, holds: 'detail' }
    return member.shape.kind === 'boolean'
      ? { kind: 'milestone', ...cause, holds: 'flag' }
      : undefined
  },
}
