import type { Values } from '../../objects.js'

// What the samples have shown so far. Nothing is decided here.

export type Kind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object'

/** The values seen at one place: a body, a property, or the items of a list. */
export interface Tally {
  /** The name of the property, where the place is one. */
  name: string
  count: number
  kinds: Set<Kind>
  /** Whether a sample had a placeholder here, which may stand for a value of any type. */
  hasPlaceholder: boolean
  numbers: number[]
  strings: string[]
  items?: Tally
  /** Its objects have either fixed properties, or keys that are data. */
  model?: Model
  mapValues?: Tally
}

/** The objects of one kind, wherever they were seen. */
export interface Model {
  /** What one of them is called, in snake_case. */
  noun: string
  count: number
  properties: Map<string, Tally>
  /** How many places hold these objects. */
  uses: number
}

export const emptyTally = (name = ''): Tally => ({
  name,
  count: 0,
  kinds: new Set(),
  hasPlaceholder: false,
  numbers: [],
  strings: [],
})

export function kindOf(value: unknown): Kind {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : (typeof value as Kind)
}

/** The values that some objects have under each key, in the order in which keys first appear. */
export function valuesByKey(objects: readonly Values[]): Map<string, unknown[]> {
  const byKey = new Map<string, unknown[]>()
  for (const object of objects) {
    for (const [key, value] of Object.entries(object)) {
      const values = byKey.get(key)
      if (values) values.push(value)
      else byKey.set(key, [value])
    }
  }
  return byKey
}
