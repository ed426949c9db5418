import { anyOf } from '../../names/index.js'
import type { RoleConvention } from './convention.js'

export const isStatusName = anyOf('status state')

const isEarly = anyOf('new draft pending open created placed todo queued active available')

/** An enum called `status` or `state`. A new record has the first value that sounds early. */
export const statuses: RoleConvention = {
  name: 'status',
  roleOf(member) {
    if (!isStatusName(member.name)) return undefined
    const { values } = member.shape
    if (values.length === 0) return undefined
    return { kind: 'status', first: values.find((value) => isEarly(String(value))) ?? values[0] }
  },
}
