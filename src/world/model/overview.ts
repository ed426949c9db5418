import type { Operation } from '../../contract/index.js'
import type {
  Argument,
  Curve,
  Duration,
  DurationName,
  Period,
  RangeRole,
} from '../../conventions/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { FilterArgument, IdSource } from './binding.js'
import type { RelatedRecords } from './derived.js'
import type { Reference, Resource, View } from './resource.js'

/** An operation such as `/stats`, whose answer tells of other records or of a course over time. */
export interface Overview {
  operation: Operation
  convention: string
  answer: Shape
  /** The record whose children it is about: `/projects/:id/stats`, `/me/stats`. */
  holder: { resource: Resource; id: IdSource; parents: Argument[] } | undefined
  range: Partial<Record<RangeRole, Argument>>
  figures: Figure[]
}

/** In the path of a figure, this stands for each item of a list. */
export const EACH_ITEM = '*'

/** One part of an overview's answer. The rest of it is an example or a fake. */
export type Figure = { path: string[] } & (
  | { kind: 'total'; member: Member; measure: Measure }
  /** A row for each value of a property. */
  | {
      kind: 'breakdown'
      tally: Tally
      by: Member
      reference: Reference | undefined
      table: Table
      /** For a top list: how many rows it has, the largest first. */
      top?: number
    }
  /** A row for each step of a range. */
  | ({ kind: 'series'; table: Table } & Timing)
  | { kind: 'latest'; tally: Tally; view: View; most: number }
)

export interface Timing {
  /** What holds where the request does not say. */
  step: DurationName | undefined
  length: Duration | undefined
  /** The shortest step that its labels can tell apart. */
  finest: DurationName
  looksAhead: boolean
  /** How many points its schema takes. */
  most: number
}

/** Some of a resource's records. */
export interface Tally {
  resource: Resource
  /** How they belong to the overview's holder. */
  within: RelatedRecords | undefined
  where: { member: Member; value: unknown }[]
  period: Period | undefined
  /** The property by which a record falls into a period. */
  moment: Member | undefined
  filters: FilterArgument[]
}

export type Measure = Tally &
  (
    | { of: 'count' | 'percentage' }
    | { of: 'sum' | 'average'; property: Member }
    /** Some of them, where no property says which: `activeUsers`, of users without a status. */
    | { of: 'part' }
  )

/** How rows are written: as objects, as a list of one cell each, or as a map from label to cell. */
export interface Table {
  form: 'objects' | 'list' | 'map'
  cells: Cell[]
}

export type Cell = { member: Member } & (
  | {
      holds: 'label'
      /** The property of the record that a group refers to. */
      shows?: Member | undefined
    }
  | { holds: 'measure'; measure: Measure }
  /**
   * A drawn number. Generated records are too few for a chart of days, so a `measure` takes its
   * place only where the steps are months or longer.
   */
  | { holds: 'curve'; curve: Curve; measure?: Measure | undefined }
)
