export { nameOfWindowEdge } from './calendar-window.js'
export { type Clause, leavesOf } from './clause.js'
export {
  appliesDefault,
  type Filter,
  findFilter,
  findFilterInPath,
  type KnownValues,
  namesFilter,
  withoutFilterPrefix,
} from './find-filter.js'
export { type FlagValue, findFlagValues, flagValueOf, readFlagValue } from './flag-values.js'
export { findKnownValues } from './known-values.js'
export type { Operator } from './operators.js'
export { readFilterObject, readFilterValue, readFreeFilter } from './read-filter.js'
export { nameOfTimeBound } from './time-range.js'
