import { nounOf } from '../../../names/index.js'
import { readMeasure, type SaidFigure } from '../../corrections/correct-overview.js'
import type { Resources } from '../../corrections/location.js'
import type { Cell, Figure, Measure } from '../../model/index.js'
import { breakdownAt, referenceIn } from './breakdowns.js'
import { type Surroundings, tallyOf } from './measures.js'
import { findSeries, isNumber, itemOf, type Place } from './series.js'

function saidMeasure(
  around: Surroundings,
  figure: SaidFigure,
  model: Resources,
): Measure | undefined {
  const { said, location } = figure
  if (said.of === undefined) return undefined
  const resource = location.at('of').resource(model, said.of)
  const near = around.find(nounOf(resource.noun))
  const found = near?.resource === resource ? near : { resource, within: undefined }
  return readMeasure(tallyOf(around, found), figure)
}

function saidSeries(
  around: Surroundings,
  figure: SaidFigure,
  place: Place,
  measure: Measure | undefined,
): Figure {
  const { said, location } = figure
  const found = findSeries(around, { ...place, name: `${said.step ?? 'series'}` }, true)
  if (found?.kind !== 'series') {
    throw location.error(
      'this has no points with a time and a number. For a breakdown, give `of` and `by`.',
    )
  }
  if (measure && !measure.moment) {
    throw location
      .at('of')
      .error(`${measure.resource.name} have no moment. Give a property the role createdAt.`)
  }
  const counted = (cell: Cell): Cell =>
    measure && cell.holds === 'curve' ? { member: cell.member, holds: 'measure', measure } : cell
  return { ...found, table: { ...found.table, cells: found.table.cells.map(counted) } }
}

/** The figure that the user said is at a place in an answer. */
export function figureSaidAt(around: Surroundings, figure: SaidFigure, model: Resources): Figure {
  const { said, location, path, shape } = figure
  const measure = saidMeasure(around, figure, model)
  const place = { path, shape, name: '', context: measure }
  if (shape.isComposite && said.by === undefined) return saidSeries(around, figure, place, measure)
  if (!measure) throw location.error('name the resource that it is about as `of`.')
  if (said.by === undefined) {
    const member = itemOf(path.at(-1) ?? '', shape)
    if (!isNumber(member)) throw location.error('this is neither a number nor a list.')
    return { kind: 'total', path, member, measure }
  }
  const { resource } = measure
  const by = location.at('by').property(resource.shape, said.by, resource.name)
  const grouping = { tally: measure, by, reference: referenceIn(resource, by), measure }
  const found = shape.isComposite && breakdownAt(around, place, grouping)
  if (found) return found
  throw location.error(
    `this is no map, and no list of rows with a ${by.key} or a label, and a count or a value.`,
  )
}
