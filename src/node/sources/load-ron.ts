import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { entriesOf } from '../../contract/index.js'
import { loadRonImporter, type TextFile } from '../../importers/index.js'
import { SourceError } from '../../source-error.js'
import { displayName, readText } from '../files/read-text.js'
import { describedSource, type LoadedSource } from './loaded-source.js'
import { parseDocument } from './parse-document.js'
import type { ReadOptions } from './referenced-documents.js'

/** Where projects keep their error codes, seen from the config's folder. */
const ERROR_CODE_PATHS = [
  'error_codes.json',
  'docs/error_codes/error_codes.json',
  '../docs/error_codes/error_codes.json',
]

function withEndpoints(source: LoadedSource): LoadedSource {
  if (entriesOf(source.contract).length) return source
  throw new SourceError(source.name, 'declares no endpoints; give the folder of the whole config')
}

/** Imports one RON file or download on its own. */
export async function loadRonText(file: TextFile, { warn }: ReadOptions): Promise<LoadedSource> {
  const importRonConfig = await loadRonImporter()
  return withEndpoints(describedSource(file.name, importRonConfig({ ron: [file] }, warn)))
}

/**
 * Imports the RON files of an EndpointGen config, with the version and the error codes of its
 * folder.
 */
export async function loadRonFiles(
  name: string,
  folder: string,
  paths: string[],
  { warn, onFile }: ReadOptions,
): Promise<LoadedSource> {
  const importRonConfig = await loadRonImporter()
  const read = (path: string): TextFile & { path: string } => {
    onFile?.(path)
    const name = displayName(path)
    return { path, name, text: readText(path, name, warn) }
  }
  const readFirst = (names: string[]): ReturnType<typeof read> | undefined => {
    const path = names
      .map((relative) => join(folder, relative))
      .find((candidate) => existsSync(candidate))
    return path ? read(path) : undefined
  }
  const codes = readFirst(ERROR_CODE_PATHS)
  const errorCodes = codes && parseDocument(codes.text, pathToFileURL(codes.path).href, codes.name)
  const files = { ron: paths.map(read), version: readFirst(['version.toml']), errorCodes }
  return withEndpoints(describedSource(name, importRonConfig(files, warn)))
}
