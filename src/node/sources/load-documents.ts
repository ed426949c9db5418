import { pathToFileURL } from 'node:url'
import {
  formatOf,
  hasOperations,
  type ImportWarning,
  unknownFormat,
} from '../../importers/index.js'
import { SourceError } from '../../source-error.js'
import { displayName, readText } from '../files/read-text.js'
import { describedSource, type LoadedSource } from './loaded-source.js'
import { type LoadedDocument, parseDocument } from './parse-document.js'
import { type ReadOptions, ReferencedDocuments } from './referenced-documents.js'
import { traceWarning } from './warnings.js'

/** What the text of an API document has, even of one that does not parse. */
export const API_MARK =
  /(^|[{,]\s*)["']?(openapi|swagger|asyncapi|openrpc)["']?\s*:\s*["']?\d|"stream_response"/m

async function withReferences(
  document: LoadedDocument,
  options: ReadOptions,
): Promise<ReferencedDocuments> {
  for (const warning of document.warnings) options.warn(warning)
  const references = new ReferencedDocuments(document, options)
  if (!formatOf(document.value, document.name)?.isSamples) await references.load()
  return references
}

/** Imports an API document of any format. */
export async function loadDocument(
  document: LoadedDocument,
  options: ReadOptions,
  loaded?: ReferencedDocuments,
): Promise<LoadedSource> {
  const format = formatOf(document.value, document.name)
  if (!format) throw unknownFormat(document)
  const [importer, references] = await Promise.all([
    format.load(),
    loaded ?? withReferences(document, options),
  ])
  const trace = (warning: ImportWarning): ImportWarning =>
    traceWarning(warning, references.documents)
  const description = importer(document, {
    referenced: references.get,
    exampleFile: references.exampleFile,
    warn: (warning) => options.warn(trace(warning)),
    requireAll: options.requireAll,
  })
  return describedSource(document.name, description)
}

/**
 * Other tools' files have comments in JSON, tags or several documents in YAML, or are templates.
 */
const isForAnotherTool = ({ problem }: SourceError, text: string): boolean =>
  !API_MARK.test(text) &&
  (/has no comments|unknown tag|several YAML|the limit/.test(problem) || text.includes('{{'))

/**
 * A file of a folder, if it is an API document. One that does not parse may be one, and so is an
 * error.
 */
function apiDocumentAt(path: string, { warn, onFile }: ReadOptions): LoadedDocument[] {
  onFile?.(path)
  const name = displayName(path)
  const text = readText(path, name, warn)
  try {
    const document = parseDocument(text, pathToFileURL(path).href, name)
    const format = formatOf(document.value)
    return format && !format.isSamples ? [document] : []
  } catch (error) {
    if (!(error instanceof SourceError) || !isForAnotherTool(error, text)) throw error
    warn({ place: error.place, message: `skipped: ${error.problem}` })
    return []
  }
}

/**
 * Imports the API documents among a folder's files. Those that another refers to are its fragments.
 */
export async function loadFolderDocuments(
  paths: string[],
  options: ReadOptions,
): Promise<LoadedSource[]> {
  const found: { document: LoadedDocument; references: ReferencedDocuments }[] = []
  for (const document of paths.flatMap((path) => apiDocumentAt(path, options))) {
    found.push({ document, references: await withReferences(document, options) })
  }
  const sources: LoadedSource[] = []
  for (const { document, references } of found) {
    const isFragment =
      found.some((other) => other.references.includes(document.url)) &&
      !hasOperations(document.value)
    if (!isFragment) sources.push(await loadDocument(document, options, references))
  }
  return sources
}
