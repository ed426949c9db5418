import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import { type JobStatus, jobStatusOf } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { milestonesAmong } from '../values/milestones.js'
import { phaseAt, progressValues } from '../values/progress.js'
import { updateRecord } from './update.js'

// Only a job that was started here moves on. Generated jobs, fixtures and those whose status a
// client chose stay as they are.

/** Has an entry for each job that is under way: how often it was polled, and its status then. */
const SECTION = 'jobs'
const POLLS_UNTIL_DONE = 4
const TRIES_FOR_A_RESULT = 8

function keyOf(collection: Collection, id: string): string {
  return JSON.stringify(collection.addressOf(id))
}

/** Lets a new record move on with each poll, if it is a job. */
export function startJob(collection: Collection, id: string, given: Values): void {
  const role = jobStatusOf(collection.resource)
  if (!role) return
  const { key } = role.member
  const status = collection.stored(id)[key]
  const isLeftToServer = given[key] === undefined || given[key] === role.first
  const entry = isLeftToServer ? { polls: 0, status } : undefined
  collection.session.writes.putEntry(SECTION, keyOf(collection, id), entry)
}

/** The faker may leave a nullable value empty, so it is asked at several places. */
function fakeResult({ generated, resource }: Collection, id: string, { key }: Member): unknown {
  const { place, row } = generated.positionOf(id)
  for (let attempt = 0; attempt < TRIES_FOR_A_RESULT; attempt++) {
    const { value } = generated.makerAt({ place: place + attempt, row })(resource.shape.schema)
    const result = (value as Values | undefined)?.[key]
    if (!isEmpty(result)) return result
  }
  return undefined
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0)
}

function resultsAt(collection: Collection, id: string, status: unknown): Values {
  const record = collection.stored(id)
  const results: Values = {}
  for (const { holds, values, member } of milestonesAmong(collection.resource.roles)) {
    const isDue = holds === 'result' && values.includes(status) && isEmpty(record[member.key])
    const result = isDue ? fakeResult(collection, id, member) : undefined
    if (result !== undefined) results[member.key] = result
  }
  return results
}

function statusAt({ steps }: JobStatus, share: number): unknown {
  return phaseAt({ steps: steps.slice(0, -1), done: steps.at(-1) }, share)
}

/** Takes a job that is under way one step further. */
export function pollJob(collection: Collection, id: string): void {
  const { resource, session } = collection
  const { writes } = session
  const entry = writes.sections.get(SECTION)?.get(keyOf(collection, id))
  const role = entry && collection.isCreated(id) && jobStatusOf(resource)
  // With another status than the last poll left, it was cancelled or edited since.
  if (!role || collection.stored(id)[role.member.key] !== entry.status) return

  const polls = Number(entry.polls) + 1
  const share = Math.min(polls / POLLS_UNTIL_DONE, 1)
  const status = statusAt(role, share)
  writes.allOrNothing(() => {
    updateRecord(collection, id, {
      [role.member.key]: status,
      ...progressValues(resource, share),
      ...resultsAt(collection, id, status),
    })
    writes.putEntry(SECTION, keyOf(collection, id), share < 1 ? { polls, status } : undefined)
  })
}
