import type { PagingConvention } from './convention.js'
import { hasPagerWith } from './pager.js'

const PAIRS = [
  ['from', 'to'],
  ['start_index', 'end_index'],
  ['first_item', 'last_item'],
  ['first_row_on_page', 'last_row_on_page'],
]

/** "Showing 6 to 10": an answer numbers its first and its last row, counted from 1. */
export const rowNumbers: PagingConvention = {
  name: 'numbers of rows',
  appliesTo: ({ answer }) => PAIRS.some((pair) => hasPagerWith(answer, ...pair)),
  facts: {
    firstRow: PAIRS.map(([first]) => first).join(' '),
    lastRow: PAIRS.map(([, last]) => last).join(' '),
    base: 'path',
  },
}
