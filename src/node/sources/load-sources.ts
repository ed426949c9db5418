import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { entriesOf, isWebhook } from '../../contract/index.js'
import type { TextFile } from '../../importers/index.js'
import { SourceError } from '../../source-error.js'
import { displayName, fileError, readText } from '../files/read-text.js'
import { fetchText, isWebUrl, publicUrl } from './fetch-text.js'
import { createModuleLoader, type ModuleLoader } from './import-module.js'
import { loadDocument, loadFolderDocuments } from './load-documents.js'
import { loadRonFiles, loadRonText } from './load-ron.js'
import type { LoadedSource } from './loaded-source.js'
import { contractOfModule, type Exports, hasApiConfig, shareApiConfig } from './module-contracts.js'
import { type LoadedDocument, parseDocument } from './parse-document.js'
import type { ReadOptions } from './referenced-documents.js'
import { MODULE_FILE, POSTMAN_FILE, scanFolder } from './scan-folder.js'

export type { LoadedSource }

export interface LoadSourcesOptions extends ReadOptions {
  /** Share it with the mocks, so that they and the contract hold the same definitions. */
  modules?: ModuleLoader
  /** Leaves a folder's modules unread, so that none of them runs. */
  documentsOnly?: boolean
}

interface Loading extends LoadSourcesOptions {
  modules: ModuleLoader
  /** The definitions that an earlier module gave. */
  seen: Set<unknown>
}

const countOf = (exports: Exports): number =>
  entriesOf(contractOfModule(exports, '', new Set())).length

const moduleSource = (
  path: string,
  exports: Exports,
  seen: Set<unknown>,
): LoadedSource & { contract: Exports } => ({
  name: displayName(path),
  format: /tsx?$/i.test(path) ? 'TypeScript' : 'JavaScript',
  contract: contractOfModule(exports, path, seen),
})

/**
 * Gives nothing if no module has an endpoint, and no source for a module whose endpoints an earlier
 * one gave.
 */
async function loadModules(
  paths: string[],
  { modules, seen }: Loading,
): Promise<LoadedSource[] | undefined> {
  const loaded = []
  for (const path of paths) {
    const exports = await modules.import(path)
    loaded.push({ path, exports, count: countOf(exports) })
  }
  if (!loaded.some(({ count }) => count)) return undefined
  // A module that gathers others comes before them, and so stands for them.
  const sources = loaded
    .sort((a, b) => b.count - a.count)
    .map(({ path, exports }) => moduleSource(path, exports, seen))
  shareApiConfig(sources.map(({ contract }) => contract))
  return sources
    .filter(({ contract }) => entriesOf(contract).length || Object.values(contract).some(isWebhook))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
}

async function loadFolder(folder: string, name: string, loading: Loading): Promise<LoadedSource[]> {
  const { documents, modules, configs } = scanFolder(folder, loading.onFile)
  const described = await loadFolderDocuments(documents, loading)
  for (const [root, paths] of configs) {
    const configName = root === folder ? name : displayName(root)
    described.push(await loadRonFiles(configName, root, paths, loading))
  }
  const written = loading.documentsOnly ? undefined : await loadModules(modules, loading)
  if (written || described.length) return [...described, ...(written ?? [])]
  // Beside a description, a collection would only repeat its routes.
  const collections = documents.filter((path) => POSTMAN_FILE.test(path))
  if (collections.length > 0) {
    const files = collections.map((path) => readFile(path, displayName(path), loading))
    return Promise.all(files.map((file) => loadParsed(file, loading)))
  }
  const document = 'an OpenAPI, AsyncAPI, OpenRPC or EndpointGen document'
  throw new SourceError(
    name,
    loading.documentsOnly
      ? `holds no API document; add ${document}`
      : `holds no API; add ${document}, or a TypeScript contract, as \`mockdash init\` does`,
  )
}

const RON_START = /^(#!\[enable|Config\s*\()/m
const SNIFFED_LENGTH = 500

/** RON stays text, because its parser is loaded on demand. */
function parse(text: string, url: string, name: string): LoadedDocument | TextFile {
  const isRon = /\.ron$/i.test(name) || RON_START.test(text.slice(0, SNIFFED_LENGTH))
  return isRon ? { name, text } : parseDocument(text, url, name)
}

/** A function of its own, so that nothing holds a document's text once it is parsed. */
const readFile = (path: string, name: string, { warn }: Loading): LoadedDocument | TextFile =>
  parse(readText(path, name, warn), pathToFileURL(path).href, name)

const loadParsed = async (
  file: LoadedDocument | TextFile,
  loading: Loading,
): Promise<LoadedSource> =>
  'text' in file ? loadRonText(file, loading) : loadDocument(file, loading)

async function loadSource(source: string, loading: Loading): Promise<LoadedSource[]> {
  if (isWebUrl(source)) {
    const name = publicUrl(source)
    const { url, text } = await fetchText(source, loading.warn)
    return [await loadParsed(parse(text, url, name), loading)]
  }
  const path = locate(source)
  const name = source.startsWith('..') ? source : displayName(path)
  loading.onFile?.(path)
  if (isFolder(path, name)) return loadFolder(path, name, loading)
  if (!MODULE_FILE.test(path)) return [await loadParsed(readFile(path, name, loading), loading)]
  const sources = await loadModules([path], loading)
  if (sources) return sources
  // A document may have no operations, and so may the contract that is generated from it.
  const bare = moduleSource(path, await loading.modules.import(path), loading.seen)
  if (hasApiConfig(bare.contract)) return [bare]
  throw new SourceError(
    name,
    'exports no API; export what defineEndpoint, defineStream or defineService gives',
  )
}

function isFolder(path: string, name: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch (error) {
    throw fileError(name, error)
  }
}

const locate = (source: string): string =>
  source.startsWith('file://') ? fileURLToPath(source) : resolve(source)

/** Loads the APIs of files, folders and URLs. Fails with a `SourceError`. */
export async function loadSources(
  sources: string[],
  options: LoadSourcesOptions,
): Promise<LoadedSource[]> {
  const loading = {
    ...options,
    modules: options.modules ?? createModuleLoader(options),
    seen: new Set(),
  }
  const loaded = new Map<string, LoadedSource>()
  for (const source of new Set(sources)) {
    for (const api of await loadSource(source, loading)) {
      if (!loaded.has(api.name)) loaded.set(api.name, api)
    }
  }
  return [...loaded.values()]
}
