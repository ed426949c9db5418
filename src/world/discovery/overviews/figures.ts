import {
  holdsTime,
  isOverviewWord,
  isPlainLabel,
  isWrapper,
  namesSeries,
  readGrouping,
  readLatest,
  readMeasureName,
} from '../../../conventions/index.js'
import { nounOf, singular, wordsIn } from '../../../names/index.js'
import { areAlike, type Member } from '../../../schema/index.js'
import {
  EACH_ITEM,
  type Figure,
  type Measure,
  type Resource,
  type Tally,
} from '../../model/index.js'
import { breakdownAt, findGrouping, rankingAt } from './breakdowns.js'
import { findMeasure, type Surroundings, tallyNamed, tallyOf } from './measures.js'
import {
  findSeries,
  isMap,
  isNumber,
  itemOf,
  labelsOverTime,
  type Place,
  valuesOverTime,
} from './series.js'

const MAX_DEPTH = 4
const LATEST_COUNT = 5

/** Looks through the answer of an overview for what can be worked out. */
export class FigureFinder {
  /** @param isSure Whether the operation is named as an overview. Any other may have only series. */
  constructor(
    private readonly around: Surroundings,
    private readonly isSure: boolean,
  ) {}

  figuresAt(place: Place): Figure[] {
    const { shape, path } = place
    if (path.length > MAX_DEPTH || shape.isChoice) return []
    if (shape.kind === 'array' || isMap(shape)) return this.inList(place)
    const chart = this.inChart(place)
    const isFree = ({ key }: Member): boolean => !chart.some((it) => it.path[path.length] === key)
    const others = [...shape.members.values()].filter(isFree)
    const inMembers = others.flatMap((member) => {
      const found = this.inMember(place, member)
      return found.length > 0 ? found : this.byNeighbours(place, member)
    })
    return [...chart, ...inMembers]
  }

  /** Beside `totalOrders`, a `cancelledCount` is of orders, unless other records there fit too. */
  private byNeighbours(place: Place, member: Member): Figure[] {
    if (!this.isSure || place.context || place.path.includes(EACH_ITEM)) return []
    const subjects = new Map<Resource, Tally>()
    for (const { name } of place.shape.members.values()) {
      const subject = tallyNamed(this.around, name)
      if (subject) subjects.set(subject.resource, subject)
    }
    const [only = [], ...others] = [...subjects.values()]
      .map((context) => this.inMember({ ...place, context }, member))
      .filter((figures) => figures.length > 0)
    return others.length === 0 ? only : []
  }

  private below(place: Place, { key, name, shape }: Member): Place {
    const own = this.isSure ? tallyNamed(this.around, name) : undefined
    // `revenue.daily` and `orders.byStatus` need both of their names.
    const isHalf = wordsIn(name).length <= 2 && (/^(by|per)_/.test(name) || namesSeries(name))
    const joined =
      isHalf && !own && (name.startsWith('by_') || !name.includes('_'))
        ? `${place.name}_${name}`
        : name
    // An object about something unknown is not about the records around it.
    const isWithin = isWrapper(name) || !!readGrouping(name) || shape.members.size === 0
    const context = own ?? (isWithin ? place.context : undefined)
    return {
      path: [...place.path, key],
      shape,
      name: isWrapper(name) ? place.name : joined,
      context,
    }
  }

  private inMember(place: Place, member: Member): Figure[] {
    if (member.shape.isComposite) return this.figuresAt(this.below(place, member))
    if (!this.isSure || !isNumber(member) || place.path.includes(EACH_ITEM)) return []
    const found = this.measureIn(place, member.name)
    return found
      ? [{ kind: 'total', path: [...place.path, member.key], member, measure: found }]
      : []
  }

  /** The `total` in `revenue: { total }` is money, so the name around a number is tried first. */
  private measureIn({ name, context }: Place, own: string): Measure | undefined {
    const subject = wordsIn(readGrouping(name)?.subject ?? name).filter((it) => !isOverviewWord(it))
    const isCount = readMeasureName(own)?.saysCount
    const joined = isCount
      ? undefined
      : findMeasure(this.around, [own, ...subject].join('_'), context)
    return joined && joined.of !== 'part'
      ? joined
      : (findMeasure(this.around, own, context) ?? joined)
  }

  private inList(place: Place): Figure[] {
    const { around, isSure } = this
    const ofRecords = isSure ? (this.latestAt(place) ?? rankingAt(around, place)) : undefined
    const found = ofRecords ?? findSeries(around, place, isSure)
    if (found) return [found]
    const { element } = place.shape
    const canBeRows = element ? element.kind === 'object' : !!readGrouping(place.name)
    const grouping = isSure && canBeRows ? findGrouping(around, place) : undefined
    const breakdown = grouping && breakdownAt(around, place, grouping)
    if (breakdown) return [breakdown]
    // Each item may be a series of its own: `[{ name, points }]`.
    if (!isSure || element?.kind !== 'object') return []
    return this.figuresAt({
      ...place,
      path: [...place.path, EACH_ITEM],
      shape: element,
      context: undefined,
    })
      .filter(({ kind }) => kind === 'series')
      .map(withoutMeasures)
  }

  private latestAt({ name, path, shape }: Place): Figure | undefined {
    const things = readLatest(name)
    const found = things && this.around.find(nounOf(things))
    if (!found || !shape.element || !areAlike(shape.element, found.resource.shape)) return undefined
    const view = this.around.viewOf(found.resource, shape.element)
    const most = Math.min(LATEST_COUNT, shape.maxLength)
    return { kind: 'latest', path, tally: tallyOf(this.around, found), view, most }
  }

  /** `{ labels, values }`, or `{ labels, datasets: [{ data }] }`. */
  private inChart(place: Place): Figure[] {
    const lists = [...place.shape.members.values()].filter(({ shape }) => shape.element)
    const timed = lists.find(holdsTime)
    const labels =
      timed ??
      lists.find(
        (it) => this.isSure && isPlainLabel(it.name) && it.shape.element?.kind === 'string',
      )
    if (!labels) return []
    const at = (path: string[], { key, shape }: Member): Place => ({
      ...place,
      path: [...path, key],
      shape,
    })
    const isNumbers = (it: Member): boolean => it !== labels && it.shape.element?.kind === 'number'
    const values = lists.flatMap((list) => {
      if (isNumbers(list)) return at(place.path, list)
      const inner = [...(list.shape.element?.members.values() ?? [])].filter(isNumbers)
      return inner.map((it) => at([...place.path, list.key, EACH_ITEM], it))
    })
    if (values.length === 0) return []

    const labelPlace = at(place.path, labels)
    const grouping = timed ? undefined : findGrouping(this.around, place)
    if (grouping)
      return [labelPlace, ...values].flatMap((it) => breakdownAt(this.around, it, grouping) ?? [])
    if (!timed && readGrouping(place.name) && !namesSeries(place.name)) return []
    const label = itemOf(singular(labels.name), labels.shape)
    const drawn = values.map((it) => valuesOverTime(this.around, it, label))
    return [
      labelsOverTime(labelPlace, label),
      ...drawn.map((it) => (it.path.includes(EACH_ITEM) ? withoutMeasures(it) : it)),
    ]
  }
}

/** Several series in one list would all be the same if they were counted. */
function withoutMeasures(figure: Figure): Figure {
  if (figure.kind !== 'series') return figure
  const cells = figure.table.cells.map((cell) =>
    cell.holds === 'curve' ? { ...cell, measure: undefined } : cell,
  )
  return { ...figure, table: { ...figure.table, cells } }
}
