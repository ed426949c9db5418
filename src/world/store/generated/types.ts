import type { FakeStyle } from '../../../fake/index.js'
import type { Values } from '../../../objects.js'

export type { GeneratedData } from './generated-data.js'

/** Checked fixtures, by the name of their resource. */
export type FixtureSet = ReadonlyMap<string, readonly Values[]>

/** All that the generated records depend on, besides the contract. */
export interface Variant {
  seed: number | string
  style: FakeStyle
  /** Whether the contract's valid examples are among the records. */
  examples: boolean
  /** In layers, with the topmost first. */
  fixtures: readonly FixtureSet[]
}

/** Where a record stands among the fakes. */
export interface Position {
  /** Seeds its values. */
  place: number
  /** Its number in the run of its collection. */
  row: number
}
