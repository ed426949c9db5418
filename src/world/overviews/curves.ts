import { type Curve, DURATIONS, type Duration } from '../../conventions/index.js'
import { chanceAt, placeBelow } from '../../fake/index.js'
import type { Member } from '../../schema/index.js'
import { numberFor, numberIn, toCents } from '../values/amounts.js'
import { later, lengthOf } from './calendar.js'

// A drawn number follows from its moment alone, so two ranges agree where they overlap.

const DAY_MS = lengthOf(DURATIONS.day)

/** Slow and fast swings: each has a length in days, and a share of the usual value. */
const SWINGS = [
  { days: 240, share: 0.3 },
  { days: 30, share: 0.2 },
  { days: 5, share: 0.1 },
  { days: 0.25, share: 0.05 },
]
const NOISE = 0.08
const LOWER_LEVEL = 0.8
const WEEKEND = 0.8
const NIGHT_AND_DAY = 0.4
/** A price or a reading moves less than a number of visits. */
const CALM = 0.3
const CANDLE = 0.02
/** A smaller whole number would jump instead of swinging. */
const LEAST_AMOUNT = 20

/** From -1 to 1, and smooth between whole positions. */
function swingAt(place: number, position: number): number {
  const knot = Math.floor(position)
  const eased = (1 - Math.cos((position - knot) * Math.PI)) / 2
  return 2 * (chanceAt(place, knot) * (1 - eased) + chanceAt(place, knot + 1) * eased) - 1
}

function swingsAt(place: number, time: number): number {
  const swings = SWINGS.map(
    ({ days, share }, index) => share * swingAt(placeBelow(place, index), time / DAY_MS / days),
  )
  return swings.reduce((sum, swing) => sum + swing)
}

/** Less happens at weekends and at night. */
function rhythmAt(time: number, step: Duration): number {
  if (lengthOf(step) > DAY_MS) return 1
  const date = new Date(time)
  const weekly = date.getUTCDay() % 6 === 0 ? WEEKEND : 1
  if (lengthOf(step) === DAY_MS) return weekly
  return weekly * (1 - NIGHT_AND_DAY * Math.cos((2 * Math.PI * (time % DAY_MS)) / DAY_MS))
}

/** One number of a series. */
export interface Drawing {
  member: Member
  curve: Curve
  /** Numbers with one place swing together. */
  place: number
  /** Some fakes of it, which show its size. */
  samples: readonly unknown[]
  step: Duration
}

function shareAt({ curve, place, step }: Drawing, time: number): number {
  const levelAt = (moment: number): number => 1 + CALM * swingsAt(place, moment)
  const [opening, level] = [levelAt(later(time, step, -1)), levelAt(time)]
  const chance = chanceAt(place, time / lengthOf(DURATIONS.minute))
  switch (curve) {
    case 'level':
      return level
    case 'opening':
      return opening
    case 'low':
      return Math.min(opening, level) * (1 - CANDLE * (1 + chance))
    case 'high':
      return Math.max(opening, level) * (1 + CANDLE * (1 + chance))
    case 'amount':
      return (1 + swingsAt(place, time)) * rhythmAt(time, step) * (1 + NOISE * (2 * chance - 1))
  }
}

/** The value at each moment, in a form that its property takes. */
export function draw(drawing: Drawing, times: readonly number[]): unknown[] {
  const { member, curve, step } = drawing
  const samples = drawing.samples.flatMap((it) => numberIn(it) ?? []).sort((a, b) => a - b)
  const middle = samples[samples.length >> 1] || LEAST_AMOUNT
  const isWhole = samples.every(Number.isInteger)
  const perStep = Math.max(middle, LEAST_AMOUNT) * Math.max(1, lengthOf(step) / DAY_MS)
  const valuesAround = (usual: number): unknown[] =>
    times.map((time) => {
      const value = usual * shareAt(drawing, time)
      return numberFor(member, isWhole ? Math.round(value) : toCents(value))
    })
  // Where the schema has bounds, a smaller size may keep within them.
  const sizes = curve === 'amount' ? [perStep, middle, middle / 2] : [middle, middle * LOWER_LEVEL]
  for (const usual of sizes) {
    const values = valuesAround(usual)
    if (!values.includes(undefined)) return values
  }
  return valuesAround(middle).map((value) => value ?? numberFor(member, middle))
}
