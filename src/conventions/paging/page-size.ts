import type { PagingConvention } from './convention.js'

/** As text, `first` may be a first name and `max` a date. */
const NEEDS_NUMBER = /^(first|max|count)$/i

/** `?limit=20`, alone or beside any other way of paging. */
export const pageSize: PagingConvention = {
  name: 'page size',
  parameters: {
    size: `limit per_page page_size size count max_results max_items top take first rows max
      page_limit items_per_page results_per_page max_page_size page_length max_count max_records
      max_result_count rows_per_page records_per_page`,
  },
  accepts: ({ plainName, shape }) => shape.kind === 'number' || !NEEDS_NUMBER.test(plainName),
  facts: {
    size: 'limit per_page page_size size items_per_page results_per_page max_results take',
  },
}
