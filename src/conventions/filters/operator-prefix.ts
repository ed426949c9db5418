import type { FilterConvention } from './convention.js'
import { operatorNamed } from './operators.js'

/** `?minPrice=5`. */
export const operatorPrefix: FilterConvention = {
  name: 'operator before the property',
  read([first = '', ...rest]) {
    const operator = operatorNamed(first)
    return operator ? [{ property: rest.join('_'), operator }] : []
  },
}
