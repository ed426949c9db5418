import type { Subject } from '../../conventions/index.js'
import type { Values } from '../../objects.js'
import type { Problem, Schema } from '../../schema/index.js'
import type { Facts } from './facts.js'
import type { Library } from './locale.js'
import { placeBelow } from './place.js'
import type { FakeRequest, FakeStyle, PictureSource } from './types.js'

export const LIMITS = {
  items: 10_000,
  characters: 1_000_000,
  values: 250_000,
  nesting: 64,
} as const

/** As much of a property as it takes to choose a value for it. */
export interface KeyedProperty {
  readonly key: string
  readonly schemas: readonly Schema[]
  readonly step: number
}

/** The state of one call to the faker. */
export interface Run
  extends Pick<FakeRequest, 'status' | 'direction' | 'isId' | 'onlyKey' | 'apiTitle'> {
  readonly now: number
  readonly library: Library
  readonly examples: boolean
  readonly pictures: PictureSource | undefined
  /** Adds what the `values` option says of an object's properties to its overrides. */
  readonly withGivenValues?: (
    overrides: Values | undefined,
    properties: readonly KeyedProperty[],
    modelName: string | undefined,
    scope: Scope,
  ) => Values | undefined
  /** `wild` gives up on looking real, to find a value for a hard schema. */
  style: FakeStyle | 'wild'
  /** How often the value being made has been refused. */
  attempt: number
  work: number
  /** The first invalid value. Whoever can do without that value clears it. */
  problem: Problem | undefined
  /** A mistake in metadata. It is reported even though the value is valid. */
  mistake: Problem | undefined
}

/** What the schema of a record says of all its properties. */
export interface RecordClues {
  /** The name of the property that holds it, or else of its model, in snake_case. */
  readonly name: string
  /** The name of its model, in snake_case. It is empty for a schema without one. */
  readonly model: string
  readonly propertyNames: readonly string[]
  /** Whether its moments are in Unix milliseconds. */
  countsMilliseconds(): boolean
  /** Whether its enums are spelled as `IN_PROGRESS` is. */
  writesUpperCase(): boolean
}

/** The record that a value is part of. */
export interface Scope {
  readonly run: Run
  readonly place: number
  readonly subject: Subject
  readonly record: RecordClues | undefined
  readonly facts: Facts
  /** The scope of the object or list around this one. */
  readonly holder: Scope | undefined
  /** The place of the list that holds the record, and its position there. */
  readonly series: number
  readonly row: number
  /** How many records enclose the values made here. Lists and envelopes do not count. */
  readonly depth: number
  /** How many objects and lists do. */
  readonly nesting: number
}

/** Makes the value of one place. `given` is the part of the overrides that belongs there. */
export type Generate = (place: number, scope: Scope, given?: unknown) => unknown

/** Makes a value that looks right for a name. It may still break the schema's checks. */
export type Make<T> = (place: number, scope: Scope) => T

/** Ends a run that has outgrown the limits. */
export class TooMuchWork extends Error {}

export function spend(run: Run, work: number): void {
  run.work += work
  if (run.work > LIMITS.values) throw new TooMuchWork()
}

export function fail(run: Run, message: string, nearest?: unknown): unknown {
  run.problem ??= { path: [], message }
  return nearest
}

export const failing =
  (message: string, nearest: () => unknown = () => null): Generate =>
  (_place, { run }) =>
    fail(run, message, nearest())

/**
 * The scope of an object's properties. An object within a row is part of a series too, a `step`
 * from the row's, so the addresses in a list of customers differ as their names do. Written out,
 * because a spread is several times slower.
 */
export function scopeBelow(
  scope: Scope,
  place: number,
  step: number,
  subject: Subject,
  record: RecordClues,
): Scope {
  const { run, row, depth, nesting } = scope
  const series = place === scope.place ? scope.series : placeBelow(scope.series, step)
  return {
    run,
    place,
    subject,
    record,
    facts: {},
    holder: scope,
    series,
    row,
    depth: depth + 1,
    nesting: nesting + 1,
  }
}

/** The scope of one item of the list at `series`. */
export function rowScope(scope: Scope, series: number, place: number, index: number): Scope {
  const { run, subject, record, depth } = scope
  return {
    run,
    place,
    subject,
    record,
    facts: {},
    holder: scope,
    series,
    row: scope.row + index,
    depth,
    nesting: scope.nesting + 1,
  }
}

/** So far down that only what is required is made. This is what ends a recursive schema. */
export const isDeep = (scope: Scope): boolean => scope.depth > 3 || scope.nesting > 8

/**
 * Whether to stop descending. Once the value is lost anyway, its deep parts are not worth the time.
 */
export function isBottom({ run, nesting }: Scope): boolean {
  if (nesting >= LIMITS.nesting)
    fail(run, `it requires itself, or nests more than ${LIMITS.nesting} levels deep`)
  return run.problem !== undefined && nesting > 6
}

export interface Outcome {
  value: unknown
  problem: Problem | undefined
}

/** Makes a value that the caller can do without: its problem is returned instead of recorded. */
export function tryOut(generate: Generate, place: number, scope: Scope, given?: unknown): Outcome {
  const { run } = scope
  const earlier = run.problem
  run.problem = undefined
  const value = generate(place, scope, given)
  const { problem } = run
  run.problem = earlier
  return { value, problem }
}

/** Settles for an outcome, problem and all. `key` is where it goes in its object or list. */
export function settle(run: Run, { value, problem }: Outcome, key?: PropertyKey): unknown {
  if (problem && key !== undefined) problem.path.unshift(key)
  run.problem ??= problem
  return value
}
