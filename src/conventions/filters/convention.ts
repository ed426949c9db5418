import type { Member } from '../../schema/index.js'
import type { Operator } from './operators.js'

/** One way to understand the name of a filter. */
export interface FilterReading {
  /** The words that may name a property, in snake_case. */
  property: string
  operator: Operator
  /** The parameter is a flag that filters only while it is on. */
  isOneWay?: boolean
}

/** One habit of naming the parameters that filter a list. */
export interface FilterConvention {
  name: string
  /** The readings of a name's words, likeliest first. The first that names a property counts. */
  read(words: readonly string[]): FilterReading[]
  /** Turns down a property that has the right name, but the wrong type. */
  suits?(member: Member): boolean
}
