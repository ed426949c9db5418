import { basename, dirname, join } from 'node:path'
import { filesBelow } from '../files/files-below.js'
import { isInside, readText } from '../files/read-text.js'

export const MODULE_FILE = /\.[cm]?[jt]sx?$/i

/** The name under which Postman exports a collection. */
export const POSTMAN_FILE = /postman_collection\.json$/i

export const DSL_CALL =
  /\bdefine(Api|Endpoint|Stream|Service|Get|Post|Put|Patch|Delete|SSE|\w+Stream|WebSocket)\b/

export const SKIPPED_FOLDER =
  /^(node_modules|__tests__|__mocks__|__snapshots__|tests?|dist|coverage|target)$/
export const SKIPPED_FILE =
  /\.(test|spec|test-d|d|config|stories)\.[cm]?[jt]sx?$|^(package|[jt]sconfig.*|.*-lock)\.(json|yaml)$/i

/** The files of a folder that may be sources, each list sorted by path. */
export interface FolderContents {
  documents: string[]
  modules: string[]
  /** The files of each EndpointGen config, by its folder. */
  configs: Map<string, string[]>
}

const stemOf = (path: string): string => basename(path).replace(MODULE_FILE, '')

/**
 * Loading a module runs it. So take only those that export something, and use the DSL or import a
 * module that does.
 */
function likelyContracts(paths: string[]): string[] {
  const modules = paths
    .map((path) => ({ path, text: readText(path) }))
    .filter(({ text }) => /\bexports?\b/.test(text))
  const usesDsl = (text: string): boolean => DSL_CALL.test(text)
  const stems = new Set(modules.flatMap(({ path, text }) => (usesDsl(text) ? stemOf(path) : [])))
  const importsDsl = (text: string): boolean =>
    [...text.matchAll(/['"](\.\.?\/[^'"\n]+)['"]/g)].some((match) =>
      stems.has(stemOf(match[1] as string)),
    )
  return modules
    .filter(({ path, text }) => usesDsl(text) || (!/x$/i.test(path) && importsDsl(text)))
    .map(({ path }) => path)
}

export function scanFolder(folder: string, onFile?: (path: string) => void): FolderContents {
  const skipsFolder = (name: string): boolean => SKIPPED_FOLDER.test(name)
  const files = filesBelow(folder, { onFolder: onFile, skipsFolder }).filter(
    (path) => !SKIPPED_FILE.test(basename(path)),
  )
  const roots = files
    .filter((path) => basename(path) === 'version.toml')
    .map((path) => dirname(path))
  const configs = new Map<string, string[]>()
  for (const path of files.filter((file) => /\.ron$/i.test(file))) {
    const root =
      roots.filter((known) => isInside(known, path)).sort((a, b) => b.length - a.length)[0] ??
      folder
    configs.set(root, [...(configs.get(root) ?? []), path])
  }
  const modules = files.filter((path) => MODULE_FILE.test(path))
  for (const path of modules) onFile?.(path)
  // What EndpointGen writes from a config would only repeat it.
  const isGenerated = (path: string): boolean =>
    configs.size > 0 &&
    /^(services|openapi|asyncapi)\.json$/.test(basename(path)) &&
    files.includes(join(dirname(path), 'services.json'))
  const documents = files.filter((path) => /\.(json|ya?ml)$/i.test(path) && !isGenerated(path))
  return { documents, modules: likelyContracts(modules), configs }
}
