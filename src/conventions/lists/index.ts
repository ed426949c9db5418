export { type Field, findField } from './fields.js'
export { findCountPath, isCountWord, isSearchWord } from './list-paths.js'
export { listRoleOf, propertySortedBy, sortWithin } from './parameters.js'
export type { PlainCondition, PlainFilter, PlainOperator } from './plain-filters.js'
export {
  foreignKeyOf,
  PLAIN_PAGE_PARAMETER,
  type PlainQuery,
  type PlainSlice,
  plainNounOf,
  readPlainQuery,
} from './plain-query.js'
export { asksForCount, asksForOneRecord, asksForRecords } from './preferences.js'
export {
  EVERY_NAME,
  type NameTree,
  pickProperties,
  readNameTree,
  referenceNamed,
  type ShapingRole,
  shapingRoleOf,
} from './shaping.js'
export { readSortKeys, type SortKey } from './sorting.js'
