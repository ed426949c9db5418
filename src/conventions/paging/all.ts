import type { PagingConvention } from './convention.js'
import { cursor } from './cursor.js'
import { declaredFirstPage } from './declared-first-page.js'
import { neighbours } from './neighbours.js'
import { numberedCursor } from './numbered-cursor.js'
import { offset } from './offset.js'
import { pageNumber } from './page-number.js'
import { pageSize } from './page-size.js'
import { totals } from './totals.js'

/** Where two know the same name, the earlier one counts. So special habits come first. */
export const PAGING_CONVENTIONS: readonly PagingConvention[] = [
  numberedCursor,
  declaredFirstPage,
  pageSize,
  offset,
  pageNumber,
  cursor,
  totals,
  neighbours,
]
