import type { PagingConvention } from './convention.js'

/** A page number whose minimum is 0 counts from there. */
export const lowestPage: PagingConvention = {
  name: 'lowest page',
  firstPage: ({ shape }) => (shape.accepts(0) && !shape.accepts(-1) ? 0 : undefined),
}
