import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { findPhases, isProgressName } from './phases.js'

/** How a property goes on from one message of a stream to the next. */
export type FlowRole =
  /** The time at which the message is sent. */
  | 'moment'
  /** Counts the messages. */
  | 'sequence'
  /** A number that moves in small steps. */
  | 'reading'
  /** Runs from nothing to the whole. */
  | 'progress'
  /** The status that goes with the progress. */
  | 'phase'
  /** Stays as it is in the first message, as it says what the readings or the progress are of. */
  | 'constant'

export interface FlowPart {
  path: string[]
  member: Member
  role: FlowRole
}

const DEEPEST_PART = 2

const MOMENT =
  /^(t|ts|at|time|date_?time|created|updated|(\w+_)?timestamp(_ms)?|event_time|(created|updated|sent|occurred|recorded|measured|observed|emitted|published|received)_(at|on|time))$/
const isSequence = anyOf(`seq sequence sequence_number sequence_no sequence_id seq_no seq_num offset
  revision version tick counter index event_id`)
const SUBJECT = /(^|_)(symbol|ticker|pair|unit|currency|sensor|device|metric|name|total)$|_id$/
const NO_READING = /(^|_)(id|code|status|type|port|year|at|time|date)$/

function roleOf({ name, shape }: Member): FlowRole | undefined {
  if (MOMENT.test(name)) return 'moment'
  if (/^(status|state|stage|phase)$/.test(name) && findPhases(shape.values)) return 'phase'
  const isNumber = shape.kind === 'number' && shape.values.length === 0
  if (isNumber && isSequence(name)) return 'sequence'
  if (isNumber && isProgressName(name)) return 'progress'
  if (SUBJECT.test(name)) return 'constant'
  return isNumber && !NO_READING.test(name) ? 'reading' : undefined
}

function partsIn(shape: Shape, above: string[]): FlowPart[] {
  return [...shape.members.values()].flatMap((member) => {
    const path = [...above, member.key]
    if (member.shape.kind === 'object') {
      return above.length < DEEPEST_PART ? partsIn(member.shape, path) : []
    }
    const role = roleOf(member)
    return role ? [{ path, member, role }] : []
  })
}

/** The properties of a message that follow from the messages before it. */
export function findFlow(message: Shape): FlowPart[] {
  const parts = partsIn(message, [])
  const has = (role: FlowRole): boolean => parts.some((part) => part.role === role)
  return parts.filter(({ role }) => {
    if (role === 'phase') return has('progress')
    return role !== 'constant' || has('progress') || has('reading')
  })
}
