import { ruleFinder } from '../../names/index.js'
import { chanceAt, integerAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { addressOf } from './address.js'
import { carriedCount } from './envelope.js'
import { MONEY_RULES, moneyTotal } from './money.js'
import { ageOf } from './time-rules.js'

/** Makes the number for a name, knowing whether it must be whole. */
type NumberRule = (isInteger: boolean) => Make<number>

const always =
  (make: Make<number>): NumberRule =>
  () =>
    make
const fixed = (value: number): NumberRule => always(() => value)
const whole = (min: number, max: number): NumberRule =>
  always((place) => integerAt(place, min, max))

const decimal =
  (min: number, max: number, scale = 100): NumberRule =>
  (isInteger) =>
  (place) =>
    isInteger ? integerAt(place, min, max) : integerAt(place, min * scale, max * scale) / scale

/** Mostly small, now and then large, as counts are. */
const skewed =
  (max: number): Make<number> =>
  (place) =>
    Math.floor(max * chanceAt(place, 0) ** 3)

/**
 * An envelope holds one page, and that page is all there is: a client that pages comes to an end.
 */
const carried =
  (otherwise: NumberRule): NumberRule =>
  (isInteger) => {
    const make = otherwise(isInteger)
    return (place, scope) => carriedCount(scope) ?? make(place, scope)
  }

const totalOfAnything: NumberRule = (isInteger) => {
  const ofMoney = moneyTotal(isInteger)
  return (place, scope) => {
    const isMoney =
      !isInteger || scope.subject.kind === 'payment' || scope.facts.lines || scope.facts.price
    return isMoney ? ofMoney(place, scope) : integerAt(place, 20, 240)
  }
}

const year = (from: number, to: number): NumberRule =>
  always((place, { run }) => new Date(run.now).getUTCFullYear() + integerAt(place, from, to))

/** Centimetres for what can be held or met, and pixels for the rest. */
const extent = (pixels: number): NumberRule =>
  always((place, scope) => {
    const { kind, noun } = scope.subject
    if (kind === 'person') return integerAt(place, 155, 195)
    return kind === 'product' || noun.endsWith('dimension')
      ? integerAt(place, 10, 80)
      : integerAt(scope.place, 4, 12) * pixels
  })

export const numberRuleFor = ruleFinder<NumberRule>([
  ['rate_limit rate_limit_limit', fixed(5000)],
  ['rate_limit_remaining', fixed(4987)],
  ['rate_limit_used', fixed(13)],
  ['retry_after', fixed(30)],
  ['expires_in ttl max_age', fixed(3600)],
  ['=page page_number current_page page_index first_page last_page pages page_count', fixed(1)],
  ['per_page page_size =limit max_results', fixed(20)],
  ['interval_count', fixed(1)],
  ['offset skip start_index exit_code', fixed(0)],
  ['=total', carried(totalOfAnything)],
  [
    '=count total_count total_items total_results total_elements total_records total_size result_count',
    carried(whole(1, 48)),
  ],
  ['status_code http_status =status =code response_code', fixed(200)],
  ['=id', whole(1, 99_999)],
  ['id', whole(1, 9999)],
  ['latitude lat', always((_, scope) => addressOf(scope).latitude)],
  ['longitude lng lon long', always((_, scope) => addressOf(scope).longitude)],
  ['zip zip_code postal_code', whole(10_001, 98_199)],
  ['=age', always((_, scope) => ageOf(scope))],
  ['exp_year expiry_year expiration_year', year(1, 4)],
  ['founded', year(-40, -2)],
  ['year', year(-12, 0)],
  ['month', whole(1, 12)],
  ['day', whole(1, 28)],
  ['hour', whole(0, 23)],
  ['minute second', whole(0, 59)],
  [
    'count count_* num_* number_of_* views likes followers following forks watchers comments downloads votes',
    always(skewed(900)),
  ],
  ['percent percent_* percentage pct progress score humidity battery', decimal(5, 100, 10)],
  ...MONEY_RULES,
  ['salary income', always((place) => integerAt(place, 45, 160) * 1000)],
  ['rating stars', decimal(3, 5, 10)],
  [
    'ratio rate probability confidence opacity threshold',
    (isInteger) => (isInteger ? whole(1, 100)(true) : decimal(0, 1)(false)),
  ],
  [
    'quantity qty season chapter episode seats guests attempts retries priority level version revision rank position order index',
    whole(1, 5),
  ],
  ['stock inventory available capacity remaining', whole(0, 250)],
  ['=length depth', decimal(10, 120, 10)],
  ['size bytes length', whole(1200, 480_000)],
  ['width', extent(160)],
  ['height', extent(90)],
  ['weight mass', decimal(1, 40, 10)],
  ['change delta', decimal(-4, 4)],
  ['volume population uptime', whole(20_000, 900_000)],
  ['pressure', whole(995, 1030)],
  ['temperature temp', decimal(4, 31, 10)],
  ['distance speed radius', decimal(1, 120, 10)],
  ['ms millis latency response_time', whole(12, 480)],
  [
    'duration seconds timeout interval elapsed time',
    always((place) => integerAt(place, 1, 40) * 15),
  ],
  ['days hours minutes months', whole(1, 30)],
  ['port', always((place) => (place & 1 ? 443 : 8080))],
  ['number', whole(1, 2400)],
  ['min min_* minimum minimum_*', whole(1, 10)],
  ['max max_* maximum maximum_* limit quota', always((place) => integerAt(place, 2, 10) * 50)],
])

export const plainNumber: NumberRule = () => (place) => integerAt(place, 1, 100)
