import type { PagingConvention } from './convention.js'

/** As text, these are more often dates. */
const NEEDS_NUMBER = /^(start|from)$/i

/** `?offset=40`: so many records are skipped. */
export const offset: PagingConvention = {
  name: 'offset',
  parameters: {
    offset:
      'offset skip start start_index start_at from limitstart page_offset skip_count start_row',
  },
  accepts: ({ plainName, shape }) => shape.kind === 'number' || !NEEDS_NUMBER.test(plainName),
  facts: {
    offset: 'offset skip start start_index start_at current_offset',
    firstRow: 'paging_counter',
  },
}
