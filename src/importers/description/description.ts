import type { Expression } from './expression.js'

/** One `export const` of a contract. */
export interface Declaration {
  /**
   * A definition's key in the contract: an identifier that no other definition has (see
   * `uniqueNames`). A model's name is the document's, in any spelling; the printer makes an
   * identifier of it.
   */
  name: string
  /**
   * A `definition` is an endpoint, stream, service, enum or api, and goes into the contract. A
   * `model` is a schema. A `part` is any other value that several definitions share, such as an
   * error's reply.
   */
  role: 'definition' | 'model' | 'part'
  /** Gives the same tree on every call. */
  expression(): Expression
}

/**
 * What an importer learned from a document. `build` makes a contract of it, and `print` makes
 * TypeScript.
 */
export interface Description {
  /** The format and its version, for people: `OpenAPI 3.1`. */
  format: string
  definitions: readonly Declaration[]
  /** What a user should know of how the document was read, a line each. */
  notes?: string[]
  /** The document's named models, used or not. Others are found by following references. */
  models?(): readonly Declaration[]
}

/** A declaration whose tree is made on first use. */
export function declare(
  role: Declaration['role'],
  name: string,
  make: () => Expression,
): Declaration {
  let made: Expression | undefined
  return { role, name, expression: () => (made ??= make()) }
}
