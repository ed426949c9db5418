import type { RoleConvention } from './convention.js'

const COUNTER = /^(num|number_of)_|_count$|^(likes|views|comments|followers|stars)$/

/** `commentCount`, `likes`: a new record starts at zero. */
export const counters: RoleConvention = {
  name: 'counter',
  roleOf: (member) =>
    COUNTER.test(member.name) && member.accepts(0) ? { kind: 'initial', value: 0 } : undefined,
}
