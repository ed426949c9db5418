import { nameTest, singular } from '../../names/index.js'
import { integerAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { QUANTITIES, type Quantity } from '../words/quantities.js'
import { glossaryFinder } from './glossary.js'
import { keepIf } from './guess.js'
import { otherNamesFor } from './other-names.js'
import type { Parent } from './parent.js'

const findQuantity = glossaryFinder(() => [QUANTITIES])

/** `total_value` and `wages` are amounts of money that the basic rules do not know. */
const isMoney = nameTest(
  `total_value market_value net_value wage wages earnings contribution contributions deposit premium
   rent profit spend spent payout principal proceeds expense expenses debit worth payment pay
   penalty penalties turnover savings =gross =net`,
)

export function numberBetween(
  [min, max, decimals = 0]: Quantity,
  isInteger: boolean,
): Make<number> {
  const scale = isInteger ? 1 : 10 ** decimals
  return (place) => integerAt(place, Math.ceil(min * scale), Math.floor(max * scale)) / scale
}

/** Keeps the numbers of `usual` that are of the right size already. */
export function ofSize(size: Quantity, isInteger: boolean, usual?: Make<number>): Make<number> {
  const sized = numberBetween(size, isInteger)
  return usual ? keepIf((value) => value >= size[0] && value <= size[1], usual, sized) : sized
}

function sizeOf(name: string, parent: Parent, isInteger: boolean): Quantity | undefined {
  const match = findQuantity(name, parent.subject.noun)
  // A whole number cannot be a fraction of one.
  const fits = match && !(isInteger && match.entry[1] <= 1 && match.entry[2])
  if (fits && (match.isExact || !numberRuleFor(name))) return match.entry
  return isMoney(name) ? [400, 6000, 2] : undefined
}

/** The number that a name asks for, where the basic rules have none or a poor one. */
export function namedNumber(
  name: string,
  parent: Parent,
  isInteger: boolean,
  usual?: Make<number>,
): Make<number> | undefined {
  const own = sizeOf(name, parent, isInteger)
  if (own) return ofSize(own, isInteger, usual)
  if (numberRuleFor(name)) return undefined
  // A plural counts things: `budgets` is no amount of money.
  const others = otherNamesFor(name).filter((other) => other !== singular(name))
  for (const other of others) {
    const size = sizeOf(other, parent, isInteger)
    const make = size ? ofSize(size, isInteger, usual) : numberRuleFor(other)?.(isInteger)
    if (make) return make
  }
  return undefined
}
