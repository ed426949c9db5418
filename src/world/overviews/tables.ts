import { placeBelow, placeOf } from '../../fake/index.js'
import { isPlainObject, type Values, valueAt } from '../../objects.js'
import { type Member, shapeOfFields } from '../../schema/index.js'
import type { Cell, Figure, Table } from '../model/index.js'
import { adapt } from '../values/adapt.js'
import { numberFor } from '../values/amounts.js'
import { type Breakdown, rowsOf } from './breakdown-rows.js'
import { later } from './calendar.js'
import { draw } from './curves.js'
import type { Tallies } from './tallies.js'
import { labelOfTime, textOfTime, timeAxisOf } from './time-axis.js'

type Series = Extract<Figure, { kind: 'series' }>

const SAMPLE_COUNT = 5

/**
 * A table in the form that its answer has.
 *
 * @param keys The label of each row, for a map.
 * @param columns The values of each cell, by row.
 * @param faked The rows that the answer had, which fill in what no cell holds.
 */
function written(
  { form, cells }: Table,
  keys: string[],
  columns: unknown[][],
  faked: unknown,
): unknown {
  const [only = []] = columns
  if (form === 'list') return only
  if (form === 'map') return Object.fromEntries(keys.map((key, row) => [key, only[row]]))
  const fillers = Array.isArray(faked) ? faked.filter(isPlainObject) : []
  const rows = keys.map((_, row): Values => {
    const own = cells.map(({ member }, column) => [member.key, columns[column]?.[row]])
    return { ...fillers[row % fillers.length], ...Object.fromEntries(own) }
  })
  // A row's enum may have fewer values than the records'.
  return rows.filter((row) =>
    cells.every((it) => it.holds !== 'label' || row[it.member.key] !== undefined),
  )
}

const labelIn = (member: Member, label: unknown): unknown =>
  adapt(member, label) ?? adapt(member, String(label))

export function breakdownValue(tallies: Tallies, figure: Breakdown, faked: unknown): unknown {
  const groups = rowsOf(tallies, figure)
  const columns = figure.table.cells.map((cell) =>
    groups.map(({ label, records }) => {
      if (cell.holds === 'label') return labelIn(cell.member, label(cell.shows))
      return cell.measure && numberFor(cell.member, tallies.measure(cell.measure, records))
    }),
  )
  return written(
    figure.table,
    groups.map(({ label }) => String(label())),
    columns,
    faked,
  )
}

/** Some fakes of a property. They are the same for each request, so its size is too. */
function samplesOf({ session: { data } }: Tallies, member: Member, place: number): unknown[] {
  const { schema } = shapeOfFields({ [member.key]: member.schema })
  const { examples } = data.variant
  return Array.from({ length: SAMPLE_COUNT }, (_, index) => {
    const request = { place: placeBelow(place, index), direction: 'response', examples } as const
    return valueAt(data.faker.make(schema, request).value, [member.key])
  })
}

/** @param place Tells this series from all others. */
export function seriesValue(
  tallies: Tallies,
  figure: Series,
  faked: unknown,
  place: number,
): unknown {
  const { data } = tallies.session
  const { step, times } = timeAxisOf(figure, tallies.asked, data.faker.now)
  const { cells } = figure.table
  // The parts of a candle, or a day's lowest and highest reading, are one curve.
  const isCandle = cells.some((it) => it.holds === 'curve' && it.curve === 'high')
  const lead = isCandle
    ? cells.findLast((it) => it.holds === 'curve' && it.curve !== 'amount')
    : undefined

  const columnOf = (cell: Cell): unknown[] => {
    const { member } = cell
    if (cell.holds === 'label') {
      const [sample] = samplesOf(tallies, member, place)
      return times.map((time) => labelOfTime(member, time, step, sample))
    }
    const { measure } = cell
    if (cell.holds === 'curve' && !(measure && step.unit === 'month')) {
      const source = (cell.curve !== 'amount' && lead?.member) || member
      const own = placeOf(place, source.key)
      return draw(
        { member, curve: cell.curve, place: own, samples: samplesOf(tallies, source, own), step },
        times,
      )
    }
    if (!measure) return []
    const records = tallies.recordsOf(measure)
    return times.map((time) => {
      const row = tallies.within(records, measure, [time, later(time, step)])
      return numberFor(member, tallies.measure(measure, row))
    })
  }
  // What no cell holds, such as a currency, is the same in each point.
  const filler = Array.isArray(faked) ? faked.slice(0, 1) : undefined
  return written(
    figure.table,
    times.map((time) => textOfTime(time, step)),
    cells.map(columnOf),
    filler,
  )
}
