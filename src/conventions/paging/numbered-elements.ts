import type { PagingConvention } from './convention.js'
import { hasPagerWith } from './pager.js'

/** A page that tells its `number` beside `totalElements` or `numberOfElements` counts from 0. */
export const numberedElements: PagingConvention = {
  name: 'numbered page of elements',
  appliesTo: ({ answer }) =>
    hasPagerWith(answer, 'number', 'total_elements') ||
    hasPagerWith(answer, 'number', 'number_of_elements'),
  firstPage: (page) => (page.shape.accepts(0) ? 0 : undefined),
}
