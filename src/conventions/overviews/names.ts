import { anyOf, roleFinder, snakeCase, wordsIn } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { findBillAmounts } from '../derived/amounts.js'

/** The words of a path or a call that promise numbers about other records. */
export const isOverviewWord: (word: string) => boolean = anyOf(
  `stats stat statistics summary overview dashboard metrics analytics insights kpi kpis totals
  counts counters report reports chart charts graph timeseries trend trends breakdown histogram`,
)

/** A stretch of the calendar that ends now. `asked` is whatever range the request names. */
export type Period = 'day' | 'week' | 'month' | 'year' | 'asked'

/** What the name of a number says, beside the records that it is about. */
export interface MeasureName {
  of: 'count' | 'average' | 'percentage'
  period: Period | undefined
  /** Whether it has a word such as `count`, which a sum of money would not have. */
  saysCount: boolean
  /** The other words, which may name records, a property or a value. */
  words: string[]
}

const periodOf = roleFinder<Period>({
  day: 'today todays',
  week: 'week wtd',
  month: 'month mtd',
  year: 'year ytd',
  asked: 'new recent',
})
const saysAverage = anyOf('average avg mean')
const saysPercentage = anyOf('percent percentage pct share')
const isCountWord = anyOf('count counts cnt num number nb')
const isFiller = anyOf('total totals all overall of sum this current is get my in')

/** Such a number is no count and no sum of today's records, whatever else its name says. */
const isOtherQuantity = anyOf(
  `rate ratio growth change delta diff trend per max min limit quota goal target id last previous
  prev yesterday page pages code`,
)
/** Nor is one of these, though records may have an average of it. */
const isReading = anyOf('score size bytes duration time seconds minutes hours days')

/** `totalPatients`, `openTicketCount`, `revenueThisMonth`, `avgRating`. */
export function readMeasureName(name: string): MeasureName | undefined {
  const all = wordsIn(name)
  if (all.some((word) => isOtherQuantity(word) || /\d/.test(word))) return undefined
  if (all.some(isReading) && !all.some(saysAverage)) return undefined
  const isGrammar = (word: string): boolean =>
    [saysAverage, saysPercentage, isCountWord, isFiller, periodOf].some((test) => test(word))
  let of: MeasureName['of'] = 'count'
  if (all.some(saysAverage)) of = 'average'
  if (all.some(saysPercentage)) of = 'percentage'
  const periods = all.flatMap((word) => periodOf(word) ?? [])
  return {
    of,
    period: periods.find((it) => it !== 'asked') ?? periods[0],
    saysCount: all.some(isCountWord),
    words: all.filter((word) => !isGrammar(word)),
  }
}

/** A status or a flag as the words of a `MeasureName` would have it: `progress` for `IN_PROGRESS`. */
export function withoutFillers(name: string): string {
  return wordsIn(name)
    .filter((word) => !isFiller(word))
    .join('')
}

/** These are the sum of what some records come to. */
export const isMoneyWord: (word: string) => boolean = anyOf(
  'revenue sales income earnings turnover amount value spent spend gmv',
)

/** The records whose amounts make up the revenue, likeliest first. */
export const EARNING_NOUNS: readonly string[] = [
  'order',
  'sale',
  'invoice',
  'payment',
  'booking',
  'transaction',
]

/** What a record comes to. */
export function findAmount(record: Shape, noun: string): Member | undefined {
  return findBillAmounts(record, noun, '').total ?? findBillAmounts(record, noun, '_cents').total
}

const GROUPED = /^(?:(.*)_)?(?:by|per)_(.+)$/
const BROKEN_DOWN = /^(.+)_(?:breakdown|distribution|counts|split)$/

/** `ordersByStatus` has the subject `orders` and the group `status`. So has `orderStatusCounts`. */
export function readGrouping(name: string): { subject: string; group: string } | undefined {
  const [, subject = '', group] = GROUPED.exec(snakeCase(name)) ?? []
  if (group) return { subject, group }
  const [, both] = BROKEN_DOWN.exec(snakeCase(name)) ?? []
  return both ? { subject: both, group: both } : undefined
}

/** `count-by-state` and `by-priority` promise a breakdown, where the answer is a table of counts. */
export function namesBreakdown(name: string, answer: Shape): boolean {
  if (!/^((counts?|totals?)_)?(by|per)_/.test(snakeCase(name))) return false
  const row = answer.element
  if (!row)
    return answer.members.size === 0 && answer.accepts({ a: 1 }) && !answer.accepts({ a: '' })
  return (
    !row.find('id') &&
    ['count', 'total', 'value'].some((it) => row.find(it)?.shape.kind === 'number')
  )
}

/** `order`, for `recentOrders`. */
export function readLatest(name: string): string | undefined {
  return /^(?:recent|latest|newest)_(.+)$/.exec(snakeCase(name))?.[1]
}

/** `customers`, for `topCustomers` and `topCustomersByRevenue`. */
export function readRanking(name: string): string | undefined {
  return /^(?:top|best|popular)_(.+?)(?:_by_.+)?$/.exec(snakeCase(name))?.[1]
}

/** What a row or a chart calls its label and its number, where it has no better word. */
export const isPlainLabel: (name: string) => boolean = anyOf(
  'label labels name names key keys x group categories title',
)
export const isPlainValue: (name: string) => boolean = anyOf('value values y data series n')

/** How a drawn number behaves over time. */
export type Curve =
  /** It adds up over a step, as visits do. */
  | 'amount'
  /** It is a reading at a moment, as a price is. */
  | 'level'
  /** These follow the level, as a candle's do. */
  | 'low'
  | 'high'
  | 'opening'

const curveOfWord = roleFinder<Curve>({
  level: `price close rate ratio percent percentage pct average avg mean temperature temp humidity
    pressure balance cpu memory load latency score weight level usage uptime rating speed`,
  low: 'low min minimum',
  high: 'high max maximum',
  opening: 'open opening',
})

/** @param siblings The names of the other numbers in a point. */
export function curveOf(name: string, siblings: readonly string[] = []): Curve {
  const curves = wordsIn(name).flatMap((word) => curveOfWord(word) ?? [])
  const curve = curves.find((it) => it !== 'level') ?? curves[0] ?? 'amount'
  // Without a `close`, an `open` is a number of open tickets.
  return curve === 'opening' && !siblings.includes('close') ? 'amount' : curve
}

/** These keys say nothing by themselves, so what is in them goes by the name around them. */
export const isWrapper = (name: string): boolean =>
  isPlainValue(name) ||
  isOverviewWord(name) ||
  /^(points|items|results?|rows|datasets|buckets)$/.test(name)

/** These are money that comes in. An `amount` or a `value` may be any. */
export const isEarningWord = (word: string): boolean =>
  isMoneyWord(word) && !/^(amount|value)$/.test(word)

/** The words in a path or a call that say nothing of what its overview is about. */
export const isRoutingWord = (word: string): boolean => /^(api|v\d+|get|admin)$/.test(word)

/** The property by which a row of a breakdown shows the record that it stands for. */
export function findRowLabel(record: Shape): Member | undefined {
  return ['name', 'title', 'full_name', 'username'].map((it) => record.find(it)).find(Boolean)
}
