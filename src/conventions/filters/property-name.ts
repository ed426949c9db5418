import type { FilterConvention } from './convention.js'

/** `?status=open`. */
export const propertyName: FilterConvention = {
  name: 'named like a property',
  read: (words) => [{ property: words.join('_'), operator: 'is' }],
}
