import { dirname, isAbsolute, join } from 'node:path'
import { messageOf } from '../../errors.js'
import { didYouMean } from '../../names/index.js'
import { isPlainObject, ownValue, type Values } from '../../objects.js'
import { SourceError } from '../../source-error.js'
import { displayName } from '../files/read-text.js'
import { isFile } from '../files/stats.js'
import { createModuleLoader } from '../sources/import-module.js'
import { readDataFile } from '../sources/parse-document.js'
import { OPTIONS, type OptionEntry } from './option-table.js'
import type { Config } from './options.js'

const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json', 'yaml', 'yml']
const DATA_FILE = /\.(json|ya?ml)$/i

/** The paths at which a folder may have its config file. */
export const configPathsIn = (folder: string): string[] =>
  EXTENSIONS.map((extension) => join(folder, `mockdash.config.${extension}`))

export function findConfig(folder: string): string | undefined {
  const [found, other] = configPathsIn(folder).filter(isFile)
  if (!found || !other) return found
  throw new SourceError(
    displayName(found),
    `there is also ${displayName(other)}. Keep one, or name one with --config.`,
  )
}

/** Makes a path start at a folder. A URL stays as it is. */
export function locateIn(folder: string, path: string): string {
  const isUrl = /^\w+:\/\//.test(path)
  return isUrl || isAbsolute(path) ? path : join(folder, path)
}

async function contentOf(file: string, onFile: (path: string) => void): Promise<unknown> {
  if (DATA_FILE.test(file)) return readDataFile(file) ?? {}
  const exports = await createModuleLoader({ onFile }).import(file)
  const isCommonJs = !('default' in exports) && /\.c?js$/.test(file)
  return isCommonJs ? exports : exports.default
}

function readOptions(content: Values, file: string): Config {
  const place = displayName(file)
  const locate = (path: string): string => locateIn(dirname(file), path)
  const config: Values = {}
  for (const [name, given] of Object.entries(content)) {
    const entry = ownValue<OptionEntry>(OPTIONS, name)
    if (!entry) {
      const advice = didYouMean(name, Object.keys(OPTIONS))
      throw new SourceError(place, `"${name}" is no option.${advice}`)
    }
    try {
      if (given !== undefined && given !== null) config[name] = entry.read(given, locate)
    } catch (cause) {
      throw new SourceError(place, `${name}: ${messageOf(cause)}`, { cause })
    }
  }
  return config
}

/** Reads and checks a config file. `onFile` hears of each file that it imports. */
export async function loadConfig(file: string, onFile: (path: string) => void): Promise<Config> {
  if (!isFile(file)) {
    throw new SourceError(displayName(file), 'there is no such config file. Check the path.')
  }
  const content = await contentOf(file, onFile)
  if (isPlainObject(content)) return readOptions(content, file)
  const example = DATA_FILE.test(file)
    ? '{ "sources": ["openapi.json"] }'
    : "export default defineConfig({ sources: ['openapi.json'] })"
  throw new SourceError(displayName(file), `it holds no object of options. Write: ${example}`)
}
