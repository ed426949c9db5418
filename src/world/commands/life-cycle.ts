import type { Values } from '../../objects.js'
import type { Effect, Reference, Resource, View } from '../model/index.js'
import type { Collection, Session } from '../store/collection.js'
import { blankOf } from '../values/blanks.js'
import { valueBefore } from '../values/milestones.js'
import { momentFor, withFraction } from '../values/moments.js'

// The values that a write sets by itself, as the roles of the properties say.

const MS_PER_WRITE = 1000

/** The time of the next write: the real one, or one on the faker's day, so that a run repeats. */
export function timeOfNextWrite({ data, writes, hasRealTime }: Session): number {
  if (hasRealTime) return Date.now()
  return data.faker.now + (writes.clock + 1) * MS_PER_WRITE
}

/**
 * The timestamps of these kinds, set to the time of the next write.
 *
 * @param sample A version of the record, which shows how its moments are written.
 */
export function timestamps(
  { resource, session }: Collection,
  kinds: readonly ('createdAt' | 'updatedAt')[],
  sample: Values,
): Values {
  const stamps: Values = {}
  for (const { kind, member } of resource.roles) {
    if (!kinds.some((wanted) => wanted === kind)) continue
    const form = session.hasRealTime ? withFraction(sample[member.key]) : sample[member.key]
    const moment = momentFor(member, timeOfNextWrite(session), form)
    if (moment !== undefined) stamps[member.key] = moment
  }
  return stamps
}

/** A new ticket has no assignee: a reference that may be null is, unless somebody sets it. */
function unsetReferences({ references }: View): Values {
  const mayBeUnset = ({ role }: Reference): boolean =>
    references.every((it) => it.role !== role || (it.member.isNullable && !it.isList))
  return Object.fromEntries(references.filter(mayBeUnset).map(({ member }) => [member.key, null]))
}

/** What a record that has just been made starts with: no likes, the first status, not closed. */
export function startingValues({ roles, view }: Resource): Values {
  const values = unsetReferences(view)
  for (const role of roles) {
    const { key } = role.member
    if (role.kind === 'startsEmpty' || role.kind === 'deletion')
      Object.assign(values, blankOf(role.member))
    else if (role.kind === 'milestone') Object.assign(values, valueBefore(role))
    else if (role.kind === 'initial') values[key] = role.value
    else if (role.kind === 'status') values[key] = role.first
    else if (role.kind === 'progress') values[key] = 0
  }
  return values
}

/**
 * The values that an action such as `cancel` sets in a record.
 *
 * @param sent The body of its request.
 */
export function valuesOfEffects(
  collection: Collection,
  id: string,
  effects: readonly Effect[],
  sent: Values = {},
): Values {
  const time = timeOfNextWrite(collection.session)
  const values: Values = {}
  for (const effect of effects) {
    const { member } = effect
    const before = collection.stored(id)[member.key]
    if (effect.kind === 'set') values[member.key] = effect.value
    else if (effect.kind === 'flip') values[member.key] = !before
    else if (effect.kind === 'stamp') values[member.key] = momentFor(member, time, before)
    else if (sent.reason !== undefined) values[member.key] = sent.reason
  }
  return values
}
