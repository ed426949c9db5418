import type { Description } from './description.js'

/** How deeply the values of a document may be nested. */
export const MAX_NESTING = 256

/** A parsed file. */
export interface SourceDocument {
  /** A `file:` or `http(s):` URL, against which its references resolve. */
  url: string
  /** What messages call it: the path as the user gave it. */
  name: string
  value: unknown
}

/** A flaw in a document that does not stop the rest from being used. */
export interface ImportWarning {
  /** The file, and a JSON pointer or a line: `api.yaml#/paths/~1pets/get`. */
  place: string
  message: string
}

export interface ImportContext {
  /**
   * A document that a `$ref` names, by its URL without the fragment; or why it could not be had.
   */
  referenced(url: string): SourceDocument | { problem: string }
  /** The example in a file: the value of JSON or YAML, and otherwise its text. */
  exampleFile?(url: string): { value: unknown } | { problem: string }
  /** May be called long after the import, because operations are read on first use. */
  warn(warning: ImportWarning): void
  /** Every property of every object is required, whatever `required` says. */
  requireAll?: boolean
}

/** Reads one format of JSON or YAML document. */
export type Importer = (document: SourceDocument, context: ImportContext) => Description
