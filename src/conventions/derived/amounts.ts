import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

// The names of the amounts in an order, an invoice or a cart, and in its lines. Each list has the
// likeliest name first.

const QUANTITIES = 'quantity qty units hours count'
const UNIT_PRICES = 'unit_price price_per_unit unit_amount unit_cost price rate'
const PRODUCT_PRICES = 'price unit_price unit_amount amount cost rate fee'
const LINE_AMOUNTS =
  'line_total line_amount total_price total_amount amount_total total subtotal amount'
const SUBTOTALS = 'subtotal subtotal_amount subtotal_price amount_subtotal items_total net_amount'
const TOTALS = 'grand_total total total_amount total_price amount_total total_cost'
const TAXES = 'tax tax_amount tax_total total_tax vat vat_amount'
const DISCOUNTS = 'discount discount_amount discount_total total_discount'
const SURCHARGES = `shipping shipping_cost shipping_fee shipping_amount shipping_total
  shipping_price delivery_fee service_fee tip`

/** An amount is a number, or a decimal that is written as text. */
function holdsAmount({ shape }: Member): boolean {
  if (shape.values.length > 0) return false
  return shape.kind === 'number' || (shape.kind === 'string' && shape.accepts('12.50'))
}

/** @param unit What follows each name, as `_cents` does. */
function amountsIn(object: Shape, names: string, unit = ''): Member[] {
  return names
    .split(/\s+/)
    .flatMap((name) => object.find(name + unit) ?? [])
    .filter(holdsAmount)
}

/** Amounts are added up only with those of the same unit. */
export const AMOUNT_UNITS: readonly string[] = ['', '_cents', '_in_cents']

export interface LineAmounts {
  quantity: Member | undefined
  unitPrice: Member | undefined
  /** What the whole line comes to. */
  amount: Member | undefined
}

export function findLineAmounts(line: Shape, unit: string): LineAmounts {
  return {
    quantity: amountsIn(line, QUANTITIES)[0],
    unitPrice: amountsIn(line, UNIT_PRICES, unit)[0],
    amount: amountsIn(line, LINE_AMOUNTS, unit)[0],
  }
}

export function findPrice(product: Shape, unit: string): Member | undefined {
  return amountsIn(product, PRODUCT_PRICES, unit)[0]
}

export interface BillAmounts {
  subtotal: Member | undefined
  tax: Member | undefined
  taxRate: Member | undefined
  discount: Member | undefined
  surcharges: Member[]
  total: Member | undefined
  /** The number of pieces in all its lines. */
  pieces: Member | undefined
}

/** @param noun What the record is, as in `orderTotal`. */
export function findBillAmounts(record: Shape, noun: string, unit: string): BillAmounts {
  return {
    subtotal: amountsIn(record, SUBTOTALS, unit)[0],
    tax: amountsIn(record, TAXES, unit)[0],
    taxRate: amountsIn(record, 'tax_rate vat_rate tax_percent')[0],
    discount: amountsIn(record, DISCOUNTS, unit)[0],
    surcharges: amountsIn(record, SURCHARGES, unit).filter(({ shape }) => shape.kind === 'number'),
    total: amountsIn(record, `${TOTALS} ${noun}_total amount`, unit)[0],
    pieces: unit ? undefined : amountsIn(record, 'total_quantity total_qty')[0],
  }
}

/** The shares of a subtotal that a bill has where nobody says otherwise. */
export const USUAL_RATES = { tax: 0.1, discount: 0 } as const

/** What the lines of a bill are called, with or without its noun in front. */
export const LINE_NOUNS: readonly string[] = ['line_item', 'line', 'item', 'detail', 'position']

export function isLineNoun(noun: string): boolean {
  return LINE_NOUNS.some((line) => noun === line || noun.endsWith(`_${line}`))
}

/** Whether a line has this property from its product, though no prefix says so. */
export const isLabelOfProduct: (name: string) => boolean = anyOf('name title sku')
