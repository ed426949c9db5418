// What other layers may use of the importers. Each format's own code is loaded when a document of
// that format is met.
export { buildContract, evaluate } from './description/build.js'
export { type Callee, takesShape } from './description/callees.js'
export { type Declaration, type Description, declare } from './description/description.js'
export {
  documented,
  type Entries,
  type Expression,
  entries,
  isCall,
  reference,
  route,
  undocumented,
  value,
} from './description/expression.js'
export { uniqueNames } from './description/identifiers.js'
export type { ImportContext, ImportWarning, SourceDocument } from './description/importer.js'
export { MAX_NESTING } from './description/importer.js'
export { partsOf, referencesIn } from './description/reach.js'
export type { TextFile } from './endpoint-gen/index.js'
export { formatOf, hasOperations, loadRonImporter, unknownFormat } from './formats.js'
export { withMeta } from './json-schema/annotations.js'
export { pointerKeys } from './json-schema/document-node.js'
export { type FromJsonSchemaOptions, fromJsonSchema } from './json-schema/from-json-schema.js'
