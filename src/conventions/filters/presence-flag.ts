import { isCalledId } from '../ids/names.js'
import type { FilterConvention } from './convention.js'

/** `?hasAvatar=true`. */
export const presenceFlag: FilterConvention = {
  name: 'flag that asks for a value',
  read: ([first, ...rest]) =>
    first === 'has' ? [{ property: rest.join('_'), operator: 'isSet' }] : [],
  // A `false` and a count of 0 are values too.
  suits: (member) => isCalledId(member) || !/^(boolean|number)$/.test(member.shape.kind),
}
