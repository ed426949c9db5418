import type { Member, Shape } from '../../schema/index.js'

/** A property that has a value only once its record has come so far, such as `paidAt`. */
export interface Milestone {
  /** The key of the status or the flag that tells how far the record has come. */
  of: string
  /** The values of that property at which the milestone is reached. */
  values: unknown[]
  /** A `result` is what a job gives once it is done. */
  holds: 'moment' | 'flag' | 'amount' | 'detail' | 'result'
  /** For an amount, the key of the property that it then equals. */
  amount?: string | undefined
}

/** What a property means for the life of its record. */
export type Role =
  /** The moment at which the record was made. */
  | { kind: 'createdAt' }
  /** The moment of the last write. */
  | { kind: 'updatedAt' }
  /** Is empty in a new record, as `closedAt` and an optional `assignee` are. */
  | { kind: 'startsEmpty' }
  /** Says that the record is deleted, such as `deletedAt`. No generated record is. */
  | { kind: 'deletion' }
  /**
   * `ends` are the values at which its life is over, and `deleted` is the one that no list shows.
   * A job has `steps`: the values through which polls take it, from the first to the last.
   */
  | { kind: 'status'; first: unknown; ends: unknown[]; deleted?: unknown; steps?: unknown[] }
  /** How much of a job is done. */
  | { kind: 'progress' }
  | ({ kind: 'milestone' } & Milestone)
  /** Has this value in a new record, unless the client gives another. */
  | { kind: 'initial'; value: unknown }
  /** Is made of the text in the property `of`. */
  | { kind: 'slug'; of: string }
  /** The record's URL on the mock, or that of the path `to` beneath it, such as `download`. */
  | { kind: 'link'; to: string | undefined }

/** What is known of a record beyond its schema. */
export interface RoleClues {
  /** What one record is called, in snake_case. */
  noun: string
  /** The values of an enum, or those that a filter offers for a free text. */
  valuesOf(member: Member): readonly unknown[]
}

/** One habit of naming a property for what it means. */
export interface RoleConvention {
  name: string
  roleOf(member: Member, record: Shape, clues: RoleClues): Role | undefined
}
