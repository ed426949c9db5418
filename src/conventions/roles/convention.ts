import type { Member, Shape } from '../../schema/index.js'

/** What a property means for the life of its record. */
export type Role =
  /** The moment at which the record was made. */
  | { kind: 'createdAt' }
  /** The moment of the last write. */
  | { kind: 'updatedAt' }
  /** Says that the record's life has ended, such as `archived` or `closedAt`. */
  | { kind: 'ending' }
  /** An object that a record need not have. */
  | { kind: 'optionalPart' }
  | { kind: 'status'; first: unknown }
  | { kind: 'counter' }

/** One habit of naming a property for what it means. */
export interface RoleConvention {
  name: string
  roleOf(member: Member, record: Shape): Role | undefined
}
