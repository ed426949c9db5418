import { cached } from '../../caching.js'
import { DURATIONS, readFilterValue } from '../../conventions/index.js'
import { integerAt, placeOf } from '../../fake/index.js'
import type { Values } from '../../objects.js'
import type { Clause, Measure, Overview, Tally } from '../model/index.js'
import { testOf } from '../queries/conditions.js'
import { allOf, collectionsBelow, sampleParentIds, WholeListing } from '../queries/listing.js'
import { Related } from '../queries/related.js'
import { showRecord } from '../queries/show.js'
import { idTextOf, parsedValueOf, sentValueOf, type WorldRequest } from '../requests/request.js'
import { idOf } from '../requests/target.js'
import { Collection, type Session } from '../store/collection.js'
import { numberIn, toCents } from '../values/amounts.js'
import { timeIn } from '../values/moments.js'
import type { AskedRange } from './asked-range.js'
import { later, startOf } from './calendar.js'

/** A listed record. */
export interface Counted {
  collection: Collection
  id: string
  record: Values
}

/** How much of a whole a part is that no property tells. */
const PERCENT_OF_PART = { min: 30, max: 80 }

/** Counts and adds up the records as one request for an overview sees them. */
export class Tallies {
  private readonly shown = new Map<string, Counted[]>()
  private readonly holder: { collection: Collection; id: string } | undefined

  constructor(
    readonly session: Session,
    private readonly overview: Overview,
    private readonly request: WorldRequest,
    readonly asked: AskedRange,
  ) {
    const { holder } = overview
    if (!holder) return
    const given = holder.parents.map((argument) => idTextOf(request, argument))
    const collection = new Collection(
      session,
      holder.resource,
      sampleParentIds(session, holder.resource, given),
    )
    const id = idOf({ request, collection }, holder.id) ?? ''
    collection.demand(id)
    this.holder = { collection, id }
  }

  /** The records that pass the request's filters, before a tally's own conditions. */
  recordsOf(tally: Tally): Counted[] {
    const passes = testOf(this.conditionOf(tally))
    const all = cached(this.shown, `${tally.resource.name} ${tally.within?.via}`, () =>
      this.listsOf(tally).flatMap(({ collection, ids }) =>
        ids().map((id) => ({
          collection,
          id,
          record: showRecord(collection, id, tally.resource.view),
        })),
      ),
    )
    const inRange = this.isTotalOfRange() ? this.within(all, tally, this.boundsOf('asked')) : all
    return passes ? inRange.filter(({ record }) => passes(record)) : inRange
  }

  /** Those whose moment is from the first bound on, and before the second. */
  within(records: Counted[], { moment }: Tally, [from, until]: [number, number]): Counted[] {
    if (!moment) return records
    return records.filter(({ record }) => {
      const time = timeIn(record[moment.key])
      return time !== undefined && time >= from && time < until
    })
  }

  /** Those that meet a tally's own conditions. */
  meeting(records: Counted[], tally: Tally): Counted[] {
    const inPeriod = tally.period
      ? this.within(records, tally, this.boundsOf(tally.period))
      : records
    return inPeriod.filter(({ record }) =>
      tally.where.every((it) => record[it.member.key] === it.value),
    )
  }

  /** @param row The records of one row of a table. Default: all. */
  measure(measure: Measure, row?: Counted[]): number {
    if (!row && this.isPlainCount(measure)) {
      return this.listsOf(measure).reduce((sum, { count }) => sum + count(), 0)
    }
    const records = this.meeting(row ?? this.recordsOf(measure), measure)
    if ('property' in measure) {
      const numbers = records.flatMap(({ record }) => numberIn(record[measure.property.key]) ?? [])
      const sum = numbers.reduce((a, b) => a + b, 0)
      return toCents(measure.of === 'sum' ? sum : sum / (numbers.length || 1))
    }
    if (measure.of === 'percentage')
      return toCents((100 * records.length) / (this.recordsOf(measure).length || 1))
    return records.length
  }

  /** The same share of the records each time, so it is never more than all of them. */
  part(measure: Measure, name: string): number {
    const place = placeOf(this.session.data.variant.seed, name)
    const percent = integerAt(place, PERCENT_OF_PART.min, PERCENT_OF_PART.max)
    return Math.floor((this.measure({ ...measure, of: 'count' }) * percent) / 100)
  }

  /** It needs no record to be made. */
  private isPlainCount(measure: Measure): boolean {
    const hasConditions = measure.where.length > 0 || measure.period || this.isTotalOfRange()
    return measure.of === 'count' && !hasConditions && !testOf(this.conditionOf(measure))
  }

  /** A range is that of the series. Only where there is none does it bound the totals. */
  private isTotalOfRange(): boolean {
    const { range, figures } = this.overview
    const bounds = [range.from, range.to, range.length, range.period, range.year]
    const isSent = bounds.some((it) => it && sentValueOf(this.request, it) !== undefined)
    const { from, to, length, period } = this.asked
    const isRead = [from, to, length, period].some(Boolean)
    return isSent && isRead && figures.every(({ kind }) => kind !== 'series')
  }

  private boundsOf(period: NonNullable<Tally['period']>): [number, number] {
    const { now } = this.session.data.faker
    if (period !== 'asked') {
      const start = startOf(now, DURATIONS[period])
      return [start, later(start, DURATIONS[period])]
    }
    const { from, to, length = this.asked.period } = this.asked
    const start =
      to !== undefined && !length ? -Infinity : later(to ?? now, length ?? DURATIONS.month, -1)
    return [from ?? start, to === undefined ? Infinity : to + 1]
  }

  private conditionOf({ filters }: Tally): Clause {
    const clauses = filters.flatMap(({ filter, ...argument }) => {
      const isSent = (sentValueOf(this.request, argument) ?? '') !== ''
      return filter && isSent ? readFilterValue(filter, parsedValueOf(this.request, argument)) : []
    })
    return { kind: 'all', clauses }
  }

  private listsOf({ resource, within }: Tally): IdList[] {
    if (within && this.holder) {
      const related = new Related(this.holder.collection, this.holder.id, within)
      return [
        { collection: related.collection, ids: () => related.ids(), count: () => related.count() },
      ]
    }
    const collections = collectionsBelow({ session: this.session, parentIds: [] }, resource)
    return collections.map((collection) => {
      const listing = new WholeListing(collection)
      return { collection, ids: () => allOf(listing), count: () => listing.length }
    })
  }
}

/** Some ids of one collection. They can be counted without being written out. */
interface IdList {
  collection: Collection
  ids(): string[]
  count(): number
}
