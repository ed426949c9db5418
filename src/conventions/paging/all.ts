import type { PagingConvention } from './convention.js'
import { currentPage } from './current-page.js'
import { cursor } from './cursor.js'
import { declaredFirstPage } from './declared-first-page.js'
import { describedFirstPage } from './described-first-page.js'
import { firstRow } from './first-row.js'
import { lowestPage } from './lowest-page.js'
import { neighbours } from './neighbours.js'
import { numberedCursor } from './numbered-cursor.js'
import { numberedElements } from './numbered-elements.js'
import { offset } from './offset.js'
import { pageNumber } from './page-number.js'
import { pageSize } from './page-size.js'
import { range } from './range.js'
import { rowNumbers } from './row-numbers.js'
import { slice } from './slice.js'
import { totals } from './totals.js'

/** Where two know the same name, the earlier one counts. So special habits come first. */
export const PAGING_CONVENTIONS: readonly PagingConvention[] = [
  numberedCursor,
  slice,
  range,
  firstRow,
  rowNumbers,
  currentPage,
  declaredFirstPage,
  describedFirstPage,
  lowestPage,
  numberedElements,
  pageSize,
  offset,
  pageNumber,
  cursor,
  totals,
  neighbours,
]
