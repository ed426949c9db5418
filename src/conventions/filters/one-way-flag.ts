import type { FilterConvention } from './convention.js'

const EXCLUDING = /^(exclude|hide|without)$/

/** `?onlyActive=true`, `?unreadOnly=true`, `?excludeStale=true`. With `false`, all records pass. */
export const oneWayFlag: FilterConvention = {
  name: 'flag that narrows a list',
  read(words) {
    const [first = '', ...rest] = words
    if (EXCLUDING.test(first))
      return [{ property: rest.join('_'), operator: 'isNot', isOneWay: true }]
    const named = words.filter((word) => word !== 'only')
    if (named.length === words.length) return []
    return [{ property: named.join('_'), operator: 'is', isOneWay: true }]
  },
  suits: ({ shape }) => shape.kind === 'boolean',
}
