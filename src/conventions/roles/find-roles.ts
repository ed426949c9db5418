import type { Member, Shape } from '../../schema/index.js'
import type { KnownValues } from '../filters/find-filter.js'
import type { Role, RoleClues, RoleConvention } from './convention.js'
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

function roleOf(member: Member, record: Shape, clues: RoleClues): PropertyRole | undefined {
  for (const convention of ROLE_CONVENTIONS) {
    const role = convention.roleOf(member, record, clues)
    if (role) return { member, ...role, convention: convention.name }
  }
  return undefined
}

/** @param known Asked only for a status, since it builds the schemas of a list's filters. */
export function findRoles(
  record: Shape,
  noun = '',
  known: () => readonly KnownValues[] = () => [],
): PropertyRole[] {
  const valuesOf = ({ key, shape }: Member): readonly unknown[] =>
    known().find(({ path }) => path.join() === key)?.values ?? shape.values
  const clues = { noun, valuesOf }
  return [...record.members.values()].flatMap((member) => roleOf(member, record, clues) ?? [])
}
