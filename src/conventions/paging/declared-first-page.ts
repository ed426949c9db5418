import type { PagingConvention } from './convention.js'

/** A page number whose default is 0 counts from there. */
export const declaredFirstPage: PagingConvention = {
  name: 'declared first page',
  firstPage({ shape: { defaultValue } }) {
    if (defaultValue === undefined) return undefined
    return Number(defaultValue) === 0 ? 0 : 1
  },
}
