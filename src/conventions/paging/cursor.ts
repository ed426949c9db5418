import type { PagingConvention } from './convention.js'

/** `?cursor=…` or `?starting_after=<id>`: the page starts beside one record. */
export const cursor: PagingConvention = {
  name: 'cursor',
  parameters: {
    after: `cursor page_token next_token continuation_token continuation marker iterator after
      starting_after start_after after_id since since_id next next_cursor page_cursor page_after
      next_page_token start_cursor pagination_token after_cursor skip_token`,
    before: 'before ending_before before_id page_before before_cursor',
  },
  // As text, `since` is a date.
  accepts: ({ plainName, shape }) => shape.kind === 'number' || !/^since$/i.test(plainName),
}
