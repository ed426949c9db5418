import { readdirSync, readFileSync, statSync } from 'node:fs'
import { extname, join, relative, resolve, sep } from 'node:path'
import { SourceError } from '../importers/source-error.js'
import type { Mocks } from '../server/mocks/define-mocks.js'
import type { ModuleLoader } from './sources/import-module.js'
import { displayName } from './sources/read-text.js'

export interface LoadedMocks {
  mocks: Mocks[]
  scenarios: Record<string, Mocks>
}

const MOCKS_FILE = /(?<!\.(d|test|spec))\.[cm]?[jt]sx?$/

function filesBelow(folder: string, onFile: (path: string) => void): string[] {
  onFile(folder)
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !name.startsWith('.') && name !== 'node_modules',
  )
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesBelow(join(folder, entry.name), onFile) : join(folder, entry.name)))
}

/** Loads the mocks in a folder, or of one file. Files that never call `defineMocks` are helpers, and are left alone. */
export async function loadMocks(
  given: string,
  modules: ModuleLoader,
  onFile: (path: string) => void,
): Promise<LoadedMocks> {
  const root = resolve(given)
  const loaded: LoadedMocks = { mocks: [], scenarios: {} }
  onFile(root)
  const found = statSync(root, { throwIfNoEntry: false })
  if (!found) return loaded
  for (const file of found.isDirectory() ? filesBelow(root, onFile) : [root]) {
    if (!MOCKS_FILE.test(file)) continue
    onFile(file)
    const [first, ...rest] = relative(root, file).split(sep)
    const scenario = first === 'scenarios' && rest.length === 1 ? rest[0]?.slice(0, -extname(file).length) : undefined
    const text = readFileSync(file, 'latin1').replaceAll('\0', '')
    if (file !== root && !text.includes('defineMocks')) continue
    const origin = displayName(file)
    const mocks = (await modules.import(file)).default as Mocks | undefined
    if (mocks?.kind !== 'mocks')
      throw new SourceError(
        origin,
        'it has no mocks as its default export. Write: export default defineMocks(api, { … })',
      )
    if (scenario) loaded.scenarios[scenario] = { ...mocks, origin }
    else loaded.mocks.push({ ...mocks, origin })
  }
  return loaded
}
