import { cached } from '../../caching.js'
import type { Member } from '../../schema/index.js'
import type { Figure } from '../model/index.js'
import { textOf } from '../values/adapt.js'
import type { Counted, Tallies } from './tallies.js'

export type Breakdown = Extract<Figure, { kind: 'breakdown' }>

export interface Group {
  records: Counted[]
  /** Its value, or a property of the record that it refers to. */
  label(shows?: Member): unknown
}

/** Every value of an enum has a row, in its order. Other values come by the size of their row. */
function groupsOf(tallies: Tallies, { tally, by, reference }: Breakdown): Group[] {
  const groups = new Map<unknown, Group>()
  const plainGroup = (value: unknown): Group =>
    cached(groups, value, () => ({ records: [], label: () => value }))
  const declared = (by.shape.element ?? by.shape).values
  for (const value of declared) plainGroup(value)

  const groupOf = ({ collection }: Counted, value: unknown): Group | undefined => {
    if (!reference) return textOf(value) === undefined ? undefined : plainGroup(value)
    const targets = collection.of(reference.target)
    const id = targets.idNamedBy(reference, value)
    if (id === undefined) return undefined
    return cached(groups, id, () => ({
      records: [],
      label: (shows) => (shows ? targets.stored(id)[shows.key] : id),
    }))
  }
  for (const counted of tallies.recordsOf(tally)) {
    for (const value of new Set([counted.record[by.key]].flat()))
      groupOf(counted, value)?.records.push(counted)
  }
  const rows = [...groups.values()]
  return declared.length > 0 ? rows : rows.sort((a, b) => b.records.length - a.records.length)
}

/** A top list has only the groups whose first number is largest. */
export function rowsOf(tallies: Tallies, figure: Breakdown): Group[] {
  const groups = groupsOf(tallies, figure)
  const measure = figure.table.cells.find((cell) => cell.holds === 'measure')?.measure
  if (figure.top === undefined || !measure) return groups
  const sized = groups.map((group) => ({ group, size: tallies.measure(measure, group.records) }))
  const largest = sized.sort((a, b) => b.size - a.size).slice(0, figure.top)
  return largest.map(({ group }) => group)
}
