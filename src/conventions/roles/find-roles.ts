import type { Member, Shape } from '../../schema/index.js'
import type { Role, RoleConvention } from './convention.js'
import { counters } from './counters.js'
import { deletions, endings } from './endings.js'
import { initialValues } from './initial-values.js'
import { jobs } from './jobs.js'
import { milestones } from './milestones.js'
import { optionalParts } from './optional-parts.js'
import { slugs } from './slugs.js'
import { statuses } from './statuses.js'
import { timestamps } from './timestamps.js'

/** A property has the role of the first one that gives it any. */
const ROLE_CONVENTIONS: readonly RoleConvention[] = [
  deletions,
  timestamps,
  jobs,
  milestones,
  endings,
  optionalParts,
  statuses,
  initialValues,
  slugs,
  counters,
]

/** A role, with the property that has it and the name of the convention that said so. */
export type PropertyRole = Role & { member: Member; convention: string }

function roleOf(member: Member, record: Shape, noun: string): PropertyRole | undefined {
  for (const convention of ROLE_CONVENTIONS) {
    const role = convention.roleOf(member, record, noun)
    if (role) return { member, ...role, convention: convention.name }
  }
  return undefined
}

export function findRoles(record: Shape, noun = ''): PropertyRole[] {
  return [...record.members.values()].flatMap((member) => roleOf(member, record, noun) ?? [])
}
