import type { Declaration } from '../description/description.js'
import type { Expression } from '../description/expression.js'
import type { DocumentNode } from './document-node.js'
import type { Merged } from './merged.js'
import type { References } from './references.js'

/** `readOnly` properties are not required in a request, nor `writeOnly` ones in a response. */
export type Direction = 'request' | 'response'

export interface Dialect {
  references: References
  /** Swagger 2 and OpenAPI 3.0, where a `$ref`'s siblings constrain nothing. */
  legacy?: boolean
}

/** What is shared by everything that is lowered for one model, or one use of a schema. */
export interface Job extends Dialect {
  direction: Direction
  /** How many more schemas may be lowered. */
  budget: number
  /** Whether the other direction would have given another result. */
  isDirected: boolean
  model(node: DocumentNode): Declaration
}

/** Where in a job the lowering is. */
export interface Scope {
  job: Job
  /**
   * A schema without `type` lets other types pass, rather than meaning the type that its keywords
   * suggest.
   */
  exact: boolean
  /** `format: binary` is a file, as in a form. */
  files: boolean
  /** Every property is required, whatever `required` says. */
  requireAll: boolean
  /** A schema that no value could fit is read as it was meant, with a warning. */
  repairs: boolean
  depth: number
  /** The schemas whose content is being written out in place, a list for each level that did so. */
  inlined: readonly (readonly unknown[])[]
  /**
   * The schema that a value fits if it fits all the nodes. Give them `merged` too, if that is at
   * hand.
   */
  lower(nodes: readonly DocumentNode[], scope: Scope, merged?: Merged): Expression
}
