import type { Member, Shape } from '../../schema/index.js'

/** What is known when a record's id is looked for. */
export interface IdClues {
  record: Shape
  /** What the record is called, in snake_case: `line_item`, `item`, and its schema's name. */
  nouns: string[]
  /** The name of the path parameter that takes the id, in snake_case. */
  parameter: string | undefined
  parameterShape: Shape | undefined
}

/** One habit of naming the property that holds a record's id. */
export interface IdConvention {
  name: string
  find(clues: IdClues): Member | undefined
}

/** Of the properties with these names, the first that can hold an id. */
export function firstScalar(record: Shape, names: readonly string[]): Member | undefined {
  for (const name of names) {
    const member = record.find(name)
    if (member && !member.shape.isComposite && member.shape.kind !== 'boolean') return member
  }
  return undefined
}
