import { anyOf } from '../../names/index.js'
import type { RoleConvention } from './convention.js'

const ENDED =
  /^(deleted|closed|completed|archived|cancell?ed|finished|resolved|merged|shipped|delivered)(_(at|on|by|date))?$/

const isEndingFlag = anyOf('done read locked is_done is_completed is_archived is_deleted is_read')

/** `closedAt`, `deletedBy`, `isDone`: a new record has none of these. */
export const endings: RoleConvention = {
  name: 'ending',
  roleOf: ({ name }) => (isEndingFlag(name) || ENDED.test(name) ? { kind: 'ending' } : undefined),
}
