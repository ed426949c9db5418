import { roleFinder } from '../../names/index.js'
import { ownValue } from '../../objects.js'

/** How a record's value is compared with the one that a filter gives. */
export type Operator =
  /** It is the value, or one of several. */
  | 'is'
  | 'isNot'
  | 'atLeast'
  | 'atMost'
  | 'above'
  | 'below'
  | 'between'
  | 'contains'
  | 'lacks'
  | 'startsWith'
  | 'endsWith'
  /** It fits a pattern such as `Ann%`. Text without wildcards may be anywhere in it. */
  | 'like'
  /** A list has each of the values. */
  | 'hasAll'
  /** These two take a flag, and `false` turns one into the other. */
  | 'isBlank'
  | 'isSet'
  /** With `false`, the records whose flag is on are left out. With `true`, none is. */
  | 'includes'

export const operatorNamed = roleFinder<Operator>({
  is: 'eq eqi in inq is equal equals exact iexact one_of any_of has has_some overlap any ie included',
  isNot:
    'ne nei neq not nin not_in is_not not_eq not_equal not_equals isnt exclude excluded not_any n nie',
  atLeast: `gte ge gteq min from since start minimum greater_than_or_equal greater_than_equal
    greater_or_equal greater_than_or_equal_to greater_or_equal_than`,
  atMost: `lte le lteq max to until end maximum less_than_or_equal less_than_equal less_or_equal
    less_than_or_equal_to less_or_equal_than`,
  above: 'gt after greater_than strictly_after',
  below: 'lt before less_than strictly_before',
  between: 'between btw range',
  contains: 'contains icontains containsi cont i_cont cont_l co search includes partial containing',
  lacks: 'not_contains not_containsi ncontains does_not_contain not_cont excl nic not_like nlike',
  startsWith: 'prefix starts_with istartswith starts_withi starts sw begins_with isw',
  endsWith: 'suffix ends_with iendswith ends_withi ends ew iew',
  like: 'like ilike matches ic pattern',
  hasAll: 'all cs has_every contains_all',
  isBlank: 'null is_null blank empty is_empty',
  isSet: 'not_null is_not_null nnull nempty exists specified present pr',
})

const WORDS_BY_SIGN: Readonly<Record<string, string>> = {
  '=': 'eq',
  '==': 'eq',
  ':': 'eq',
  '!=': 'ne',
  '<>': 'ne',
  '=out=': 'ne',
  '>': 'gt',
  '>=': 'gte',
  '<': 'lt',
  '<=': 'lte',
  '~': 'like',
  '!~': 'not_contains',
  '@=': 'contains',
}

/** `gte` for `>=`. A word stays as it is. */
export function operatorWordOf(text: string): string {
  return ownValue(WORDS_BY_SIGN, text) ?? text
}
