import { flatCase } from '../../names/index.js'
import type { RoleConvention } from './convention.js'
import { firstStatus, isEnd } from './stages.js'

/** An address has a `state` too, but that is never the second word of its name. */
export function isStatusName(name: string): boolean {
  return /^(status|state|stage|phase)$|_status$/.test(name)
}

/** An enum called `status` or `state`. A new record has the value that sounds earliest. */
export const statuses: RoleConvention = {
  name: 'status',
  roleOf(member, _, { valuesOf }) {
    if (!isStatusName(member.name)) return undefined
    const values = valuesOf(member)
    if (values.length === 0) return undefined
    const ends = values.filter((value) => isEnd(flatCase(String(value))))
    const deleted = ends.find((value) => flatCase(String(value)) === 'deleted')
    return { kind: 'status', first: firstStatus(values), ends, deleted }
  },
}
