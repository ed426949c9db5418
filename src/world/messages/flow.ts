import type { Inputs } from '../../contract/index.js'
import { type AskedPart, type FlowPart, findPhases } from '../../conventions/index.js'
import { chanceAt, placeOf } from '../../fake/index.js'
import { valueAt, withValueAt } from '../../objects.js'
import { adapt } from '../values/adapt.js'
import { momentFor, withFraction } from '../values/moments.js'
import { phaseAt, progressValue } from '../values/progress.js'

/** Where a message stands in its stream. It needs no earlier one, so a client can resume anywhere. */
export interface FlowStep {
  /** Seeds the course of the readings. */
  place: number
  position: number
  time: number
  /** How much of the work is done, from 0 to 1. */
  share: number
  /** The first message of its kind, from which the readings start. */
  first: unknown
}

/** A reading is the sum of a slow, a middling and a quick swing, each a share of its first value. */
const SWINGS = [
  { messages: 60, share: 0.04 },
  { messages: 9, share: 0.008 },
  { messages: 1, share: 0.002 },
]

/** A small whole number would never move by a share of itself. */
const SMALLEST_SCALE_OF_INTEGERS = 100
const FEWEST_DECIMALS = 2

/** From -1 to 1. It glides from one seeded value at each whole number to the next. */
function noiseAt(place: number, at: number): number {
  const [before, after] = [chanceAt(place, Math.floor(at)), chanceAt(place, Math.floor(at) + 1)]
  return 2 * (before + (after - before) * (at % 1)) - 1
}

/** All readings of a message swing together, so that an `ask` stays above its `bid`. */
function driftAt(place: number, position: number): number {
  const drifts = SWINGS.map(({ messages, share }) => {
    const swing = placeOf(place, messages)
    return share * (noiseAt(swing, position / messages) - noiseAt(swing, 0))
  })
  return drifts.reduce((sum, drift) => sum + drift)
}

function readingAt({ member }: FlowPart, start: number, { place, position }: FlowStep): number {
  const isInteger = Number.isInteger(start) && !member.accepts(start + 0.5)
  const decimals = String(start).split('.')[1]?.length ?? 0
  // A position on a map has many decimals, and moves only in the last few.
  const scale = isInteger
    ? Math.max(Math.abs(start), SMALLEST_SCALE_OF_INTEGERS)
    : Math.min(Math.abs(start) || 1, decimals > 3 ? 10 ** (4 - decimals) : Infinity)
  const change = scale * driftAt(place, position)
  const digits = isInteger ? 0 : Math.max(decimals, FEWEST_DECIMALS)
  // At a bound of its schema, or at zero, it turns back.
  const candidates = [start + change, start - change].map((it) => Number(it.toFixed(digits)))
  return candidates.find((it) => it * start >= 0 && member.accepts(it)) ?? start
}

function valueFor(part: FlowPart, faked: unknown, step: FlowStep): unknown {
  const { member, path, role } = part
  const first = valueAt(step.first, path)
  switch (role) {
    case 'moment': {
      const sample = first ?? faked
      return momentFor(member, step.time, step.time % 1000 ? withFraction(sample) : sample)
    }
    case 'sequence':
      return step.position + 1
    case 'reading':
      return typeof first === 'number' ? readingAt(part, first, step) : undefined
    case 'progress':
      return progressValue(member, step.share)
    case 'phase': {
      const phases = findPhases(member.shape.values)
      return phases && phaseAt(phases, step.share)
    }
    case 'constant':
      return first
  }
}

/** A faked message with the values that follow from its place in the stream. */
export function continued(message: unknown, flow: readonly FlowPart[], step: FlowStep): unknown {
  let result = message
  for (const part of flow) {
    const holder = valueAt(result, part.path.slice(0, -1))
    if (holder === undefined || holder === null) continue
    const faked = valueAt(result, part.path)
    // It may belong to another option of a union.
    if (faked === undefined && part.role !== 'progress' && part.role !== 'phase') continue
    const value = valueFor(part, faked, step)
    if (value !== undefined && part.member.accepts(value)) {
      result = withValueAt(result, part.path, value)
    }
  }
  return result
}

/** A faked message with the ids and other values that its stream was asked for. */
export function asAsked(message: unknown, asked: readonly AskedPart[], inputs: Inputs): unknown {
  let result = message
  for (const { path, member, parameter } of asked) {
    const given = inputs.param?.[parameter] ?? inputs.query?.[parameter]
    const value = given === undefined ? undefined : adapt(member, given)
    if (value !== undefined) result = withValueAt(result, path, value)
  }
  return result
}
