import type { FilterConvention } from './convention.js'

const INCLUDING = /^(include|with|show)$/

/** `?includeArchived=false`. */
export const inclusionFlag: FilterConvention = {
  name: 'flag that includes records',
  read: ([first = '', ...rest]) =>
    INCLUDING.test(first) ? [{ property: rest.join('_'), operator: 'includes' }] : [],
  // The records to include have a flag or a moment, as `archived` and `deletedAt` are.
  suits: ({ shape }) => shape.kind === 'boolean' || shape.isMoment,
}
