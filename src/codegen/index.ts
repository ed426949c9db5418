// What other layers may use of the code generators. Nothing here is needed to start a server, so
// load this file with `import()` when there is something to write.
export { toMarkdown } from './markdown/index.js'
export { toOpenApi } from './openapi/index.js'
export { type JsonSchema, objectSchema } from './openapi/json-schema.js'
export { SchemaWriter } from './openapi/schema-writer.js'
export { toYaml } from './openapi/yaml.js'
export { quote } from './typescript/literals.js'
export { type Counts, GENERATED_MARK, type PrintOptions, print } from './typescript/print.js'
