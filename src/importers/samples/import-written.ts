import type { Description } from '../description/description.js'
import type { ImportContext, SourceDocument } from '../description/importer.js'
import { importOpenApi } from '../openapi/index.js'

/** Imports an OpenAPI document that was written in memory, in the place of `source`. */
export function importWritten(
  value: unknown,
  source: SourceDocument,
  context: ImportContext,
): Description {
  const written = { url: source.url, name: source.name, value }
  return importOpenApi(written, { ...context, referenced: () => written })
}
