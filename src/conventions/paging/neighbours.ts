import type { PagingConvention } from './convention.js'

/** An answer says whether there are more pages, and how to get to them. */
export const neighbours: PagingConvention = {
  name: 'neighbouring pages',
  facts: {
    hasNext: 'has_more has_next has_next_page has_more_items has_more_results more is_truncated',
    hasPrevious: 'has_prev has_previous has_prev_page has_previous_page',
    isLast: 'is_last is_last_page done end_of_list',
    isFirst: 'is_first is_first_page',
    next: `next next_page next_page_number next_cursor next_token next_page_token next_page_cursor
      next_offset next_marker next_url next_link next_uri next_href next_page_url next_page_uri
      next_page_link odata_next_link cursor after end_cursor iterator marker continuation_token
      continuation page_token`,
    previous: `prev previous prev_page previous_page prev_page_number previous_page_number
      prev_cursor previous_cursor prev_token prev_page_token previous_page_token prev_iterator
      prev_offset previous_offset prev_url previous_url prev_link previous_link prev_page_url
      previous_page_url previous_page_uri before start_cursor`,
    first: 'first first_page first_page_url first_page_uri',
    last: 'last last_page last_page_url last_page_uri',
    self: 'self href url uri',
  },
}
