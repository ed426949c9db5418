import type { PagingConvention } from './convention.js'

/** `?page=3`. */
export const pageNumber: PagingConvention = {
  name: 'page number',
  parameters: { page: 'page page_number page_no page_num page_index current_page p' },
  facts: {
    page: 'page current_page page_number page_no page_num page_index number',
    pages: `pages total_pages total_page page_count pages_count total_page_count num_pages
      number_of_pages page_total nb_pages`,
  },
}
