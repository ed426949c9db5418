import { placeOf } from '../../fake/index.js'
import { isPlainObject, ownValue, type Values } from '../../objects.js'
import { EACH_ITEM, type Figure, type Overview } from '../model/index.js'
import { showRecord } from '../queries/show.js'
import type { WorldRequest } from '../requests/request.js'
import type { Session } from '../store/collection.js'
import { numberFor } from '../values/amounts.js'
import { timeIn } from '../values/moments.js'
import { readAskedRange } from './asked-range.js'
import { breakdownValue, seriesValue } from './tables.js'
import { type Counted, Tallies } from './tallies.js'

/** A copy with each value at a path changed. `change` also gets the keys that led there. */
function mapAt(
  value: unknown,
  [key, ...rest]: readonly string[],
  change: (old: unknown, trail: string[]) => unknown,
  trail: string[] = [],
): unknown {
  if (key === undefined) return change(value, trail) ?? value
  if (key === EACH_ITEM && Array.isArray(value)) {
    return value.map((item, index) => mapAt(item, rest, change, [...trail, String(index)]))
  }
  if (key === EACH_ITEM) return value
  const object = isPlainObject(value) ? value : {}
  return { ...object, [key]: mapAt(ownValue(object, key), rest, change, [...trail, key]) }
}

function latestRecords(
  tallies: Tallies,
  { tally, view, most }: Extract<Figure, { kind: 'latest' }>,
): Values[] {
  const timeOf = ({ record }: Counted): number =>
    timeIn(tally.moment && record[tally.moment.key]) ?? 0
  // Without a moment, those that were added last come first.
  const newestFirst = tallies
    .recordsOf(tally)
    .toReversed()
    .sort((a, b) => timeOf(b) - timeOf(a))
  return newestFirst.slice(0, most).map(({ collection, id }) => showRecord(collection, id, view))
}

function valueOfFigure(tallies: Tallies, figure: Figure, faked: unknown, place: number): unknown {
  switch (figure.kind) {
    case 'total': {
      const { measure, member } = figure
      const number =
        measure.of === 'part' ? tallies.part(measure, member.key) : tallies.measure(measure)
      return numberFor(member, number)
    }
    case 'breakdown':
      return breakdownValue(tallies, figure, faked)
    case 'latest':
      return latestRecords(tallies, figure)
    case 'series':
      return tallies.session.data.variant.style === 'empty'
        ? faked
        : seriesValue(tallies, figure, faked, place)
  }
}

/** An example or a fake, with each figure of the overview that its schema lets in. */
export function fillOverview(
  session: Session,
  overview: Overview,
  request: WorldRequest,
  declared: unknown,
): unknown {
  const { answer, operation, figures } = overview
  const tallies = new Tallies(session, overview, request, readAskedRange(overview, request))
  // Each sensor in `/sensors/:id/readings` has its own curve.
  const pathValues = Object.values(request.raw.param ?? {}).map(String)
  const place = placeOf(session.data.variant.seed, operation.key, ...pathValues)
  let body = declared
  for (const figure of figures) {
    const filled = mapAt(body, figure.path, (faked, trail) =>
      valueOfFigure(tallies, figure, faked, placeOf(place, ...trail)),
    )
    if (answer.accepts(filled)) body = filled
  }
  return body
}
