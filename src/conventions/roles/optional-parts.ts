import { isAnnex } from '../envelopes/vocabulary.js'
import type { RoleConvention } from './convention.js'

/** Where a document requires so little, "optional" only means that its author did not say. */
const FEWEST_REQUIRED = 3

/** An object that may be missing, such as an `assignee`: a new record has none unless it is sent. */
export const optionalParts: RoleConvention = {
  name: 'optional object',
  roleOf(member, record) {
    const { shape, name } = member
    if (shape.kind !== 'object' && !shape.isExpandable) return undefined
    if (member.isNullable) return { kind: 'startsEmpty' }
    if (member.required || isAnnex(name) || member.isReadOnly) return undefined
    const required = [...record.members.values()].filter((it) => it.required)
    return required.length >= FEWEST_REQUIRED ? { kind: 'startsEmpty' } : undefined
  },
}
