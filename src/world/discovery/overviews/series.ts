import { _number, $ZodNumber } from 'zod/v4/core'
import {
  curveOf,
  holdsTime,
  isCalledId,
  isPlainLabel,
  isPlainValue,
  lengthIn,
  looksAhead,
  namesSeries,
  stepIn,
  subjectOfSeries,
} from '../../../conventions/index.js'
import { Member, type Shape } from '../../../schema/index.js'
import type { Cell, Figure, Table, Tally, Timing } from '../../model/index.js'
import { findMeasure, type Surroundings } from './measures.js'

/** A list or a map in an overview's answer. */
export interface Place {
  path: string[]
  shape: Shape
  /** Its key, with the names around it where that says nothing: `daily_visits` for `visits.daily`. */
  name: string
  /** The records that it is about, if its surroundings say so. */
  context: Tally | undefined
}

export const isNumber = ({ shape }: Member): boolean =>
  shape.kind === 'number' && shape.values.length === 0

export const isMap = (shape: Shape): boolean => shape.kind === 'object' && shape.members.size === 0

/** Stands for each item of a list of plain values. */
export const itemOf = (name: string, list: Shape): Member =>
  new Member(name, (list.element ?? list).schema, true)

const SAMPLE_MOMENT = '2026-01-01T12:00:00Z'

function timingOf({ name, shape }: Place, label: Member | undefined): Timing {
  const ofLabel = label && stepIn(label.name)
  const takesTime = label && (label.shape.kind !== 'string' || label.shape.format !== 'date')
  const isDay =
    !takesTime || (label.name === 'date' && !label.shape.isMoment && label.accepts(SAMPLE_MOMENT))
  const step = stepIn(name) ?? ofLabel
  const finest = ofLabel ?? (isDay && step !== 'hour' ? 'day' : 'minute')
  return {
    step,
    length: lengthIn(name),
    finest,
    looksAhead: looksAhead(name),
    most: shape.maxLength,
  }
}

function curveCell(
  around: Surroundings,
  place: Place,
  member: Member,
  siblings: string[] = [],
): Cell {
  const isPlain = isPlainValue(member.name) || member.name === 'total'
  const name = isPlain ? subjectOfSeries(place.name) : member.name
  const measure = findMeasure(around, name, place.context)
  const isCountable = measure?.moment && measure.of !== 'part' && !measure.period
  const curve = curveOf(name, siblings)
  return { member, holds: 'curve', curve, measure: isCountable ? measure : undefined }
}

const seriesAt = (place: Place, table: Table, label: Member | undefined): Figure => ({
  kind: 'series',
  path: place.path,
  table,
  ...timingOf(place, label),
})

/** @param isSure Whether it is in an overview. Elsewhere a point has little beside its numbers. */
function pointsAt(
  around: Surroundings,
  place: Place,
  point: Shape,
  isSure: boolean,
): Figure | undefined {
  const members = [...point.members.values()]
  const plainLabel = members.find(({ name, shape }) => isPlainLabel(name) && !shape.values.length)
  const times = members.filter((it) => holdsTime(it) && !it.shape.isComposite)
  const label =
    times[0] ?? (isSure && namesSeries(place.name) && stepIn(place.name) ? plainLabel : undefined)
  const numbers = members.filter((it) => isNumber(it) && it !== label && !times.includes(it))
  const others = members.filter((it) => it !== label && !numbers.includes(it))
  const isRecord = members.some((it) => isCalledId(it) && /(^|_)(uu)?id$/.test(it.name))
  const isEvent = /^(created|updated|modified)/.test(label?.name ?? '')
  if (!label || numbers.length === 0 || isRecord || isEvent) return undefined
  if (others.length > (isSure ? 2 : Number(namesSeries(place.name)))) return undefined

  const names = numbers.map(({ name }) => name)
  const labels = [label, ...times.slice(1).filter(({ name }) => stepIn(name))]
  const cells = [
    ...labels.map((member): Cell => ({ member, holds: 'label' })),
    ...numbers.map((member) => curveCell(around, place, member, names)),
  ]
  // Of `{ year, month }`, the shorter one is the step.
  const finest = labels.find(({ name }) => name !== 'year') ?? label
  return seriesAt(place, { form: 'objects', cells }, finest)
}

/** `[{ date, value }]`, or under a name that speaks of time, `[3, 5]` or `{ "2026-01-01": 3 }`. */
export function findSeries(
  around: Surroundings,
  place: Place,
  isSure: boolean,
): Figure | undefined {
  const { shape, name } = place
  if (shape.element?.kind === 'object') return pointsAt(around, place, shape.element, isSure)
  if (!isSure || !namesSeries(name)) return undefined
  if (shape.element?.kind === 'number') return valuesOverTime(around, place, undefined)
  if (!isMap(shape) || !shape.accepts({ '2026-01-01': 1 })) return undefined
  const cells = [curveCell(around, place, ANY_NUMBER)]
  return seriesAt(place, { form: 'map', cells }, undefined)
}

/** The numbers of a chart that has its labels in a list of their own. */
export function valuesOverTime(
  around: Surroundings,
  place: Place,
  labels: Member | undefined,
): Figure {
  const key = place.path.at(-1) ?? ''
  const member = itemOf(namesSeries(key) ? 'value' : key, place.shape)
  return seriesAt(place, { form: 'list', cells: [curveCell(around, place, member)] }, labels)
}

export function labelsOverTime(place: Place, member: Member): Figure {
  return seriesAt(place, { form: 'list', cells: [{ member, holds: 'label' }] }, member)
}

/** Stands for the values of a map, whose schema is checked as a whole. */
export const ANY_NUMBER: Member = new Member('value', _number($ZodNumber), true)
