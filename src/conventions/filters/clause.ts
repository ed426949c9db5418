import type { Field } from '../lists/fields.js'
import type { Operator } from './operators.js'

/** What one property of a record must be like. */
export interface Comparison {
  kind: 'comparison'
  field: Field
  operator: Operator
  value: unknown
  /** The operator to try where no record meets all conditions. */
  looser?: Operator | undefined
}

/** What a record must be like. Every syntax of filters is read into this plain data. */
export type Clause =
  | Comparison
  /** Each of the lower-case words is somewhere in its text. */
  | { kind: 'search'; words: string[] }
  | { kind: 'all' | 'any'; clauses: Clause[] }
  | { kind: 'not'; clause: Clause }
  /** What was not understood. It is left out of a read, and stops a write. */
  | { kind: 'unknown'; text: string }

export function joined(kind: 'all' | 'any', clauses: Clause[]): Clause {
  const [first] = clauses
  return first && clauses.length === 1 ? first : { kind, clauses }
}

export function negated(clause: Clause): Clause {
  return { kind: 'not', clause }
}

export function unknown(text: string): Clause {
  return { kind: 'unknown', text }
}

/** The clauses that hold no others. */
export function leavesOf(clause: Clause): Clause[] {
  if (clause.kind === 'not') return leavesOf(clause.clause)
  return 'clauses' in clause ? clause.clauses.flatMap(leavesOf) : [clause]
}
