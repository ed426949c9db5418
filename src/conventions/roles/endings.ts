import type { RoleConvention } from './convention.js'

const DELETED = /^(is_)?(deleted|removed)(_(at|on|by|date))?$/
const EVENTS = `closed completed archived cancell?ed finished resolved merged shipped delivered done
  read locked paid failed refunded disputed rejected revoked suspended banned ended`
const ENDED = new RegExp(`^(is_)?(${EVENTS.split(/\s+/).join('|')})(_(at|on|by|date))?$`)
const LATER_MOMENT =
  /^(published|approved|accepted|confirmed|declined|answered|returned|redeemed|seen|checked_(in|out))_(at|on)$/
const TROUBLE =
  /^(last_\w*)?(error|failure)(_(message|code|reason))?$|^(cancellation|lock|active_lock)_reason$|^(is_)?(delinquent|overdue)$/

/** `closedAt`, `isDone`, `failureCode`: a new record has none of these. */
export const endings: RoleConvention = {
  name: 'ending',
  roleOf({ name, isNullable }) {
    const comesLater =
      ENDED.test(name) || TROUBLE.test(name) || (isNullable && LATER_MOMENT.test(name))
    return comesLater ? { kind: 'startsEmpty' } : undefined
  },
}

/** `deletedAt`, `isDeleted`: no record that a list shows has these. */
export const deletions: RoleConvention = {
  name: 'deletion',
  roleOf({ name, shape }) {
    // A number such as the `removed` of a diff is a count.
    const isCount = shape.kind === 'number' && !name.includes('_')
    return DELETED.test(name) && !isCount && shape.kind !== 'array'
      ? { kind: 'deletion' }
      : undefined
  },
}
