import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { Resource } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { textOf } from '../values/adapt.js'
import {
  hasReached,
  type MilestoneRole,
  milestonesAmong,
  sampleMoment,
  valueAfter,
  valueBefore,
} from '../values/milestones.js'
import { momentFor } from '../values/moments.js'
import { timeOfNextWrite } from './life-cycle.js'

export interface Transition {
  /** Empty for a new record. */
  before: Values
  after: Values
  /** What the client sent. */
  given: Values
}

/** An order that is cancelled after it was paid keeps its `paidAt`. One that is reopened does not. */
function keepsHistory({ roles }: Resource, role: MilestoneRole, record: Values): boolean {
  const status = roles.find(({ member }) => member.key === role.of)
  return role.holds !== 'flag' && status?.kind === 'status' && status.ends.includes(record[role.of])
}

/** The values that change because a write takes a record past a milestone, or back before it. */
export function movedMilestones(
  { resource, session }: Collection,
  { before, after, given }: Transition,
): Values {
  const now = (member: Member): unknown =>
    momentFor(member, timeOfNextWrite(session), sampleMoment(resource, member, after))
  const moved: Values = {}
  for (const role of milestonesAmong(resource.roles)) {
    const { key } = role.member
    // Sending the old value back does not count as setting it.
    const isSetByClient =
      textOf(given[key]) !== undefined && textOf(given[key]) !== textOf(before[key])
    const isReached = hasReached(role, after)
    const wasReached = hasReached(role, before)
    if (isSetByClient || (isReached && wasReached)) continue
    const couldHaveValue = wasReached || keepsHistory(resource, role, before)
    if (isReached) Object.assign(moved, valueAfter(role, after, now))
    else if (couldHaveValue && !keepsHistory(resource, role, after)) {
      Object.assign(moved, valueBefore(role))
    }
  }
  return moved
}
