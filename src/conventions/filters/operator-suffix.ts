import type { FilterConvention } from './convention.js'
import { operatorNamed } from './operators.js'

/** The longer one is tried first, so that `not_in` is not read as `in`. */
const SUFFIX_LENGTHS = [5, 4, 3, 2, 1]

/** `?price_gte=5`, `?created[lt]=…`, `?status_not_in=…`, `?id.greaterThan=2`. */
export const operatorSuffix: FilterConvention = {
  name: 'operator after the property',
  read: (words) =>
    SUFFIX_LENGTHS.flatMap((length) => {
      const operator = operatorNamed(words.slice(-length).join('_'))
      return operator ? { property: words.slice(0, -length).join('_'), operator } : []
    }),
}
