/** What an importer learned from a document. `build` makes a contract of it, and `print` makes TypeScript. */
export interface Description {
  /** The format and its version, for people: `OpenAPI 3.1`. */
  format: string
}
