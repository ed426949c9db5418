import { chanceAt, hashText } from '../../../fake/index.js'
import { setOwn, type Values } from '../../../objects.js'
import type { Member } from '../../../schema/index.js'
import { createdAtOf, jobStatusOf, type PropertyRole, type Resource } from '../../model/index.js'
import { blankOf } from '../../values/blanks.js'
import {
  hasReached,
  milestonesAmong,
  sampleMoment,
  valueAfter,
  valueBefore,
} from '../../values/milestones.js'
import { momentFor, timeIn } from '../../values/moments.js'
import { progressValues } from '../../values/progress.js'
import { earliestCreation } from './elders.js'
import type { GeneratedCollection } from './generated-collection.js'
import type { Position } from './types.js'

// The faker makes each property by itself. Here they are made to tell one story.

/** The question that `chanceAt` is asked for a moment. */
const WHEN = hashText('when')
const SECOND_MS = 1000
const DAY_MS = 86_400_000

/** A record that is being corrected. */
class Story {
  record: Values

  /** @param fixed What a fixture says, which stays. */
  constructor(
    readonly resource: Resource,
    private readonly faked: Values,
    private readonly fixed: Values,
  ) {
    this.record = faked
  }

  /** Sets values, and takes out the properties for which they are `undefined`. */
  set(values: Values): void {
    for (const [key, value] of Object.entries(values)) {
      if (Object.hasOwn(this.fixed, key) || value === this.record[key]) continue
      if (this.record === this.faked) this.record = { ...this.faked }
      if (value === undefined) delete this.record[key]
      else setOwn(this.record, key, value)
    }
  }

  momentIn(member: Member, time: number): unknown {
    return momentFor(member, time, sampleMoment(this.resource, member, this.record))
  }

  /** Moves a moment that lies before the earliest possible one. */
  moveAfter(member: Member, earliest: number, later: (time: number) => number): void {
    const time = timeIn(this.record[member.key])
    if (time === undefined || time >= earliest) return
    const moment = this.momentIn(member, later(earliest))
    if (moment !== undefined) this.set({ [member.key]: moment })
  }
}

function undelete(story: Story): void {
  for (const role of story.resource.roles) {
    const value = story.record[role.member.key]
    if (!value) continue
    if (role.kind === 'deletion') story.set(blankOf(role.member))
    if (role.kind === 'status' && value === role.deleted)
      story.set({ [role.member.key]: role.first })
  }
}

function fitMilestones(story: Story, time: number): void {
  for (const role of milestonesAmong(story.resource.roles)) {
    const { record } = story
    const hasMoment = role.holds === 'moment' && (record[role.member.key] ?? null) !== null
    if (!hasReached(role, record)) story.set(valueBefore(role))
    else if (!hasMoment) story.set(valueAfter(role, record, (it) => story.momentIn(it, time)))
  }
}

/** A job that has not begun has no progress, and one that is done has all of it. */
function fitProgress(story: Story): void {
  const role = jobStatusOf(story.resource)
  if (!role) return
  const status = story.record[role.member.key]
  if (status === role.first) story.set(progressValues(story.resource, 0))
  if (status === role.steps.at(-1)) story.set(progressValues(story.resource, 1))
}

function followsCreation(role: PropertyRole): boolean {
  return role.kind === 'updatedAt' || (role.kind === 'milestone' && role.holds === 'moment')
}

/**
 * A generated record that is not deleted, whose milestones fit its status, and whose moments fit
 * each other.
 *
 * @param fixed What a fixture says, which stays.
 */
export function withLifeCycle(
  collection: GeneratedCollection,
  faked: Values,
  { place }: Position,
  fixed: Values = {},
): Values {
  const { resource } = collection
  if (resource.roles.length === 0) return faked
  const { now } = collection.data.faker
  const later = (time: number): number => {
    const moment = time + chanceAt(place, WHEN) * Math.max(0, now - time)
    return Math.ceil(moment / SECOND_MS) * SECOND_MS
  }
  const story = new Story(resource, faked, fixed)
  const createdAt = createdAtOf(resource)
  if (createdAt) story.moveAfter(createdAt, earliestCreation(collection, faked), later)
  const creation = createdAt && timeIn(story.record[createdAt.key])

  undelete(story)
  fitProgress(story)
  fitMilestones(story, later(creation ?? now - DAY_MS))
  if (creation !== undefined) {
    for (const { member } of resource.roles.filter(followsCreation)) {
      story.moveAfter(member, creation, later)
    }
  }
  const { record } = story
  // A rule of the whole schema may forbid what each property allows.
  const isValid = record === faked || resource.shape.isPlain || resource.shape.accepts(record)
  return isValid ? record : faked
}
