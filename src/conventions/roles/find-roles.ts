import type { Member, Shape } from '../../schema/index.js'
import type { Role, RoleConvention } from './convention.js'
import { counters } from './counters.js'
import { endings } from './endings.js'
import { optionalParts } from './optional-parts.js'
import { statuses } from './statuses.js'
import { timestamps } from './timestamps.js'

/** A property has the role of the first one that gives it any. */
const ROLE_CONVENTIONS: readonly RoleConvention[] = [
  endings,
  optionalParts,
  statuses,
  counters,
  timestamps,
]

/** A role, with the property that has it and the name of the convention that said so. */
export type PropertyRole = Role & { member: Member; convention: string }

function roleOf(member: Member, record: Shape): PropertyRole | undefined {
  for (const convention of ROLE_CONVENTIONS) {
    const role = convention.roleOf(member, record)
    if (role) return { member, ...role, convention: convention.name }
  }
  return undefined
}

export function findRoles(record: Shape): PropertyRole[] {
  return [...record.members.values()].flatMap((member) => roleOf(member, record) ?? [])
}
