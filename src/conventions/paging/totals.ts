import type { PagingConvention } from './convention.js'

/** An answer says how many records there are. */
export const totals: PagingConvention = {
  name: 'totals',
  facts: {
    total: `total total_count total_items total_elements total_results total_records total_entries
      total_size total_rows total_number total_hits total_item_count item_count record_count
      num_found nb_hits odata_count total_docs total_record_count filter_count filtered_count
      records_total records_filtered total_items_count total_row_count total_row total_num`,
    count: 'count number_of_elements result_count results_count returned',
    isEmpty: 'empty',
  },
}
