import type { FilterConvention } from './convention.js'

const INCLUDING = /^(include|with|show)$/

/** `?includeArchived=false`. */
export const inclusionFlag: FilterConvention = {
  name: 'flag that includes records',
  read: ([first = '', ...rest]) =>
    INCLUDING.test(first) ? [{ property: rest.join('_'), operator: 'includes' }] : [],
}
