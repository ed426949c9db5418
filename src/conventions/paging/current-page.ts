import type { PagingConvention } from './convention.js'
import { hasPagerWith } from './pager.js'

/** `?current=2&size=10`, or a pager that has `current` beside its number of pages. */
export const currentPage: PagingConvention = {
  name: 'current page',
  appliesTo: ({ answer, parameters }) =>
    parameters.some(({ plainName }) => plainName === 'current') ||
    ['pages', 'total_pages'].some((pages) => hasPagerWith(answer, 'current', pages)),
  parameters: { page: 'current' },
  accepts: ({ shape }) => shape.kind === 'number',
  facts: { page: 'current' },
}
