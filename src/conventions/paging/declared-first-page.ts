import type { PagingConvention } from './convention.js'

/** A page number whose default is 0, or whose minimum is 0, counts from there. */
export const declaredFirstPage: PagingConvention = {
  name: 'declared first page',
  firstPage({ shape }) {
    const { defaultValue } = shape
    if (defaultValue !== undefined) return Number(defaultValue) === 0 ? 0 : 1
    return shape.accepts(0) && !shape.accepts(-1) ? 0 : undefined
  },
}
