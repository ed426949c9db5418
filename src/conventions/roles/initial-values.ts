import type { RoleConvention } from './convention.js'

const ON_AT_FIRST = /^(is_)?(active|enabled)$/
const NONE_AT_FIRST =
  /^(balance|attempts|retries)$|^amount_(received|paid|refunded|captured)$|^(received|paid|refunded)_amount$/

/** A new record is active, and nothing has been paid or refunded yet. */
export const initialValues: RoleConvention = {
  name: 'starting value',
  roleOf(member) {
    if (ON_AT_FIRST.test(member.name) && member.accepts(true))
      return { kind: 'initial', value: true }
    if (NONE_AT_FIRST.test(member.name) && member.accepts(0)) return { kind: 'initial', value: 0 }
    return undefined
  },
}
