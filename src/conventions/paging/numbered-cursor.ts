import type { PagingConvention } from './convention.js'

/** A cursor that must be a number is an offset under another name. */
export const numberedCursor: PagingConvention = {
  name: 'numbered cursor',
  parameters: {
    offset: `cursor marker next next_token next_cursor next_page_token page_cursor start_cursor
      after_cursor`,
  },
  accepts: ({ shape }) => shape.kind === 'number',
}
