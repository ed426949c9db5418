import { roleFinder } from '../../names/index.js'

/** How a record's value is compared with the one that a filter gives. */
export type Operator =
  'is' | 'isNot' | 'atLeast' | 'atMost' | 'above' | 'below' | 'contains' | 'startsWith'

export const operatorNamed = roleFinder<Operator>({
  is: 'eq in is equals exact',
  isNot: 'ne neq not nin not_in is_not',
  atLeast: 'gte ge min from since start minimum',
  atMost: 'lte le max to until end maximum',
  above: 'gt after',
  below: 'lt before',
  contains: 'like contains icontains ilike search',
  startsWith: 'prefix starts_with startswith',
})
