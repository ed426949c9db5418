import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { findPhases, isProgressName } from '../messages/phases.js'
import type { Role, RoleClues, RoleConvention } from './convention.js'

// A job is work that the back end does by itself. A to-do or an order has much the same statuses,
// but waits for a person, so its status alone does not make a record a job.

const isMachineWork = anyOf(`export import build deployment backup conversion transcription
  prediction generation render migration sync execution`)
const mayBeMachineWork = anyOf('job task run batch operation report scan upload analysis')
const isFailure = anyOf('failed failure error errored')
const isMachineStep = anyOf('queued enqueued in_queue running executing')
const isStopped = anyOf('cancelled canceled aborted')

const RESULT = /^(results?|output|artifacts?)(_|$)|^(download|file|report|export)_(url|uri|link)$/
const DESCRIBES_RESULT =
  /\b(null|empty|only|available|present)\b[^.]*\b(until|once|when|while|after|if)\b[^.]*\b(running|complete|done|finish|succe|ready)/i
const END = /^(finished|completed|ended|done)_(at|on|time)$|^(end|finish|completion)_time$/
const START = /^started_(at|on|time)$|^start_time$/

interface Job {
  status: Member
  /** From the first value to the good end. */
  steps: unknown[]
  badEnds: unknown[]
}

const isProgress = ({ name, shape }: Member): boolean =>
  shape.kind === 'number' && isProgressName(name)

function findJob(record: Shape, { noun, valuesOf }: RoleClues): Job | undefined {
  const status = record.find('status') ?? record.find('state')
  const values = status ? valuesOf(status) : []
  const phases = findPhases(values)
  if (!status || !phases) return undefined
  const has = (test: (name: string) => boolean): boolean => values.map(String).some(test)
  const lastWord = noun.split('_').at(-1) ?? ''
  const signs = [mayBeMachineWork(lastWord), has(isFailure), has(isMachineStep)]
  if (!isMachineWork(lastWord) && signs.filter(Boolean).length < 2) return undefined
  const badEnds = values.filter((value) => isFailure(String(value)) || isStopped(String(value)))
  return { status, steps: [...phases.steps, phases.done], badEnds }
}

function isResult({ name, shape, required, isNullable }: Member): boolean {
  const mayBeMissing = isNullable || !required || shape.kind === 'array'
  const isSetting = /_(format|type)$/.test(name)
  return (
    mayBeMissing && !isSetting && (RESULT.test(name) || DESCRIBES_RESULT.test(shape.description))
  )
}

function roleInJob(member: Member, { status, steps, badEnds }: Job): Role | undefined {
  const done = steps.at(-1)
  const ends = [done, ...badEnds]
  if (member === status) return { kind: 'status', first: steps[0], ends, steps }
  if (isProgress(member)) return { kind: 'progress' }
  const milestone = { kind: 'milestone', of: status.key } as const
  if (END.test(member.name)) {
    const isAboutSuccess = member.name.startsWith('complet')
    return { ...milestone, values: isAboutSuccess ? [done] : ends, holds: 'moment' }
  }
  if (START.test(member.name)) {
    const underWay = steps.length > 2 ? steps.slice(-2, -1) : []
    return { ...milestone, values: [...underWay, ...ends], holds: 'moment' }
  }
  return isResult(member) ? { ...milestone, values: [done], holds: 'result' } : undefined
}

/** An export or a build: its status moves by itself, and its progress and its result follow. */
export const jobs: RoleConvention = {
  name: 'job',
  roleOf(member, record, clues) {
    const job = findJob(record, clues)
    return job && roleInJob(member, job)
  },
}

/** The last word of a path that tells how a job is doing: `/exports/:id/status`. */
export const asksHowFar = anyOf('status state progress')
