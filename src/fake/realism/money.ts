import type { Rules } from '../../names/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import { chanceAt, integerAt } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { CURRENCIES } from '../words/tables.js'
import { productOf } from './catalog.js'
import { textFact } from './facts.js'
import { wordsOf } from './words.js'

/** An amount in cents. `unit` is how many cents the record's own numbers stand for. */
type Cents = (place: number, scope: Scope, unit: number) => number

const MONEY_QUESTION = 0x3011e
const TAX_RATE = 0.08
const SHIPPING = 499

/** A whole amount of money is in cents. */
const money =
  (cents: Cents) =>
  (isInteger: boolean): Make<number> => {
    const unit = isInteger ? 1 : 100
    return (place, scope) => Math.round(cents(place, scope, unit)) / unit
  }

const between =
  (min: number, max: number): Cents =>
  (place) =>
    integerAt(place, min, max)

function lineTotal(line: Values): number {
  const price = line.price ?? line.unitPrice ?? line.unit_price
  return Number(typeof price === 'number' ? price : Number.NaN) * Number(line.quantity ?? 1)
}

/** The sum of the record's lines where it has some, or its own price times its quantity. */
const subtotal: Cents = (_, { facts, place }, unit) => {
  const lines = Array.isArray(facts.lines)
    ? facts.lines
    : [{ price: facts.price, quantity: facts.quantity }]
  const sum = lines.reduce(
    (total: number, line) => total + (isPlainObject(line) ? lineTotal(line) : Number.NaN),
    0,
  )
  return Number.isFinite(sum)
    ? sum * unit
    : 1200 + Math.floor(chanceAt(place, MONEY_QUESTION) * 560) * 50
}

const tax: Cents = (place, scope, unit) => Math.round(subtotal(place, scope, unit) * TAX_RATE)

/** Tax and shipping count only where the record shows them, so that its figures add up. */
const total: Cents = (place, scope, unit) => {
  const shown = (fact: unknown): number => (typeof fact === 'number' ? fact * unit : 0)
  return subtotal(place, scope, unit) + shown(scope.facts.tax) + shown(scope.facts.shipping)
}

const price: Cents = (place, scope) =>
  (scope.subject.kind === 'product' ? productOf(scope).price : integerAt(place, 9, 149)) * 100 + 99

/** A quote, up to a share away from the record's price. */
const quoted =
  (share: number): Cents =>
  (place, scope, unit) =>
    (typeof scope.facts.price === 'number'
      ? scope.facts.price * unit
      : price(scope.place, scope, unit)) *
    (1 + share * chanceAt(place, 0))

/** The symbol of the currency that a record is or names, if that is a well-known one. */
export function currencySymbolOf(scope: Scope): string | undefined {
  const isCurrency = scope.subject.noun.endsWith('currency')
  const code = textFact(scope, isCurrency ? 'code' : 'currency')?.toUpperCase()
  const row = code && wordsOf(CURRENCIES.rows).find((it) => it.includes(`, ${code}, `))
  return row ? row.split(', ')[2] : undefined
}

export const moneyTotal = money(total)

export const MONEY_RULES: Rules<(isInteger: boolean) => Make<number>> = [
  ['amount_refunded discount discount_amount', money(() => 0)],
  ['subtotal', money(subtotal)],
  ['tax tax_amount vat', money(tax)],
  ['shipping shipping_amount shipping_cost', money(() => SHIPPING)],
  ['total_price total_cost', moneyTotal],
  ['price price_cents price_in_cents cost msrp unit_amount', money(price)],
  ['fee fee_amount tip', money(between(30, 450))],
  ['amount amount_* total total_cents cents', moneyTotal],
  ['balance revenue budget credit', money(between(5000, 900_000))],
  ['=ask =high', money(quoted(0.02))],
  ['=bid =low', money(quoted(-0.02))],
]
