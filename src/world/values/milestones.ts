import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import { createdAtOf, type PropertyRole, type Resource } from '../model/index.js'
import { blankOf } from './blanks.js'

export type MilestoneRole = Extract<PropertyRole, { kind: 'milestone' }>

export function milestonesAmong(roles: readonly PropertyRole[]): MilestoneRole[] {
  return roles.filter((role) => role.kind === 'milestone')
}

/** Whether a record's status says that it has come so far. */
export function hasReached({ of, values }: MilestoneRole, record: Values): boolean {
  return values.includes(record[of])
}

/** What a milestone's property has before the record comes so far. */
export function valueBefore({ member, holds }: MilestoneRole): Values {
  return holds === 'amount' && member.accepts(0) ? { [member.key]: 0 } : blankOf(member)
}

/** What it has from then on. A detail, such as a reason, or a result cannot be known. */
export function valueAfter(
  { member, holds, amount }: MilestoneRole,
  record: Values,
  momentIn: (member: Member) => unknown,
): Values {
  const values = {
    flag: () => true,
    moment: () => momentIn(member),
    amount: () => record[amount ?? ''],
  }
  const value = holds === 'detail' || holds === 'result' ? undefined : values[holds]()
  return value !== undefined && member.accepts(value) ? { [member.key]: value } : {}
}

/** A value that shows how a record writes its moments, also where this one is not set. */
export function sampleMoment(resource: Resource, member: Member, record: Values): unknown {
  return record[member.key] ?? record[createdAtOf(resource)?.key ?? '']
}
