import { readFileSync, statSync } from 'node:fs'
import { extname, relative, resolve, sep } from 'node:path'
import type { Mocks } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { filesBelow } from '../files/files-below.js'
import { displayName, type WarnOfFile } from '../files/read-text.js'
import {
  FIXTURE_FOLDER,
  isFixtureFile,
  loadFixtureFiles,
  warnOfUnreadFile,
} from '../fixtures/fixture-folder.js'
import type { ModuleLoader } from '../sources/import-module.js'

export interface LoadedMocks {
  mocks: Mocks[]
  scenarios: Record<string, Mocks>
}

const MOCKS_FILE = /(?<!\.(d|test|spec))\.[cm]?[jt]sx?$/

/**
 * Loads the mocks in a folder, or of one file. Files that never call `defineMocks` are helpers, and
 * are left alone.
 */
export async function loadMocks(
  given: string,
  modules: ModuleLoader,
  onFile: (path: string) => void,
  warn: WarnOfFile,
): Promise<LoadedMocks> {
  const root = resolve(given)
  const loaded: LoadedMocks = { mocks: [], scenarios: {} }
  onFile(root)
  const found = statSync(root, { throwIfNoEntry: false })
  if (!found) return loaded
  const fixtureFiles: string[] = []
  const walk = { onFolder: onFile, skipsFolder: (name: string) => name === 'node_modules' }
  for (const file of found.isDirectory() ? filesBelow(root, walk) : [root]) {
    const [first, ...rest] = relative(root, file).split(sep)
    const isAmongFixtures = first === FIXTURE_FOLDER && rest.length > 0
    if (isAmongFixtures && rest.length === 1 && isFixtureFile(file)) {
      onFile(file)
      fixtureFiles.push(file)
      continue
    }
    if (!MOCKS_FILE.test(file)) {
      if (isAmongFixtures) warnOfUnreadFile(file, warn)
      continue
    }
    onFile(file)
    const scenario =
      first === 'scenarios' && rest.length === 1
        ? rest[0]?.slice(0, -extname(file).length)
        : undefined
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
  loaded.mocks.unshift(...(await loadFixtureFiles(fixtureFiles, warn)))
  return loaded
}
