import type { RoleConvention } from './convention.js'

const MOMENT = '(_(at|on|date|time|timestamp|date_time))?'
const CREATED = new RegExp(
  `^(date_|time_)?(created?|creation|inserted|added|posted|joined|placed)${MOMENT}$`,
)
const UPDATED = new RegExp(`^(date_|time_)?(last_)?(updated?|modified|edited|changed)${MOMENT}$`)

/** `createdAt`, `date_added`, `lastModified`. */
export const timestamps: RoleConvention = {
  name: 'timestamp',
  roleOf({ name }) {
    if (CREATED.test(name)) return { kind: 'createdAt' }
    return UPDATED.test(name) ? { kind: 'updatedAt' } : undefined
  },
}
