import { anyOf, roleFinder } from '../../names/vocabulary.js'

/** What a query parameter does to a list. */
export const parameterRoleOf = roleFinder({
  size: `limit per_page page_size size count max_results max_items top take first rows max page_limit items_per_page
    results_per_page max_page_size page_length max_count max_records`,
  offset: 'offset skip start start_index start_at from limitstart page_offset',
  page: 'page page_number page_no page_num page_index current_page p',
  after: `cursor page_token next_token continuation_token continuation marker iterator after starting_after start_after
    after_id since since_id next next_cursor page_cursor page_after next_page_token start_cursor pagination_token
    after_cursor skip_token`,
  before: 'before ending_before before_id page_before before_cursor',
  search: 'q query search search_term search_text search_query term keyword keywords text filter s',
  sort: 'sort sort_by sort_field sort_key sort_column order_by order_field ordering sorting',
  order: 'order direction dir sort_order sort_dir sort_direction order_direction order_dir',
  ascending: 'asc ascending order_ascending sort_ascending',
  descending: 'desc descending reverse sort_desc sort_descending',
})

/** What a property or a header beside a list says about it. */
export const pageFieldOf = roleFinder({
  total: `total total_count total_items total_elements total_results total_records total_entries total_size total_rows
    total_number total_hits total_item_count item_count record_count num_found nb_hits odata_count`,
  count: 'count number_of_elements result_count results_count returned',
  pages: 'pages total_pages page_count num_pages number_of_pages page_total nb_pages',
  page: 'page current_page page_number page_no page_num page_index number',
  size: 'limit per_page page_size size items_per_page results_per_page max_results take',
  offset: 'offset skip start start_index start_at current_offset',
  hasNext: 'has_more has_next has_next_page has_more_items has_more_results more is_truncated',
  hasPrevious: 'has_prev has_previous has_prev_page has_previous_page',
  isLast: 'is_last is_last_page done end_of_list',
  isFirst: 'is_first is_first_page',
  isEmpty: 'empty',
  next: `next next_page next_page_number next_cursor next_token next_page_token next_page_cursor next_offset next_marker
    next_url next_link next_uri next_href next_page_url next_page_uri next_page_link odata_next_link cursor after
    end_cursor iterator marker continuation_token continuation page_token`,
  previous: `prev previous prev_page previous_page prev_page_number previous_page_number prev_cursor previous_cursor
    prev_token prev_page_token previous_page_token prev_iterator prev_offset previous_offset prev_url previous_url
    prev_link previous_link prev_page_url previous_page_url previous_page_uri before start_cursor`,
  first: 'first first_page first_page_url first_page_uri',
  last: 'last last_page last_page_url last_page_uri',
  self: 'self href url uri',
})

export type PageField = NonNullable<ReturnType<typeof pageFieldOf>>

/** A filter with one of these values lets every record through. */
export const meansAll = anyOf('all any')
