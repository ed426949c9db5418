import { resolve } from 'node:path'
import type { ServerOptions } from '../../server/index.js'
import { printWarning, unknownOptionsIn, unknownOptionWarning } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { displayName } from '../files/read-text.js'
import { DEFAULT_SOURCE, defaultMocksPath } from './default-paths.js'
import { configPathsIn, findConfig, loadConfig, locateIn } from './load-config.js'
import { OPTIONS } from './option-table.js'
import type { Config, Source, StartOptions } from './options.js'

/** What a command line or a caller asks for. */
export interface SetupRequest {
  sources: readonly Source[]
  options: StartOptions
  /** What holds where neither the options nor the config say otherwise. */
  defaults?: StartOptions
  /** The folder in which the config, `specs/` and `mocks/` are looked for. Without it, none is. */
  root?: string
}

/** Options in which each thing is said in one way. */
export type SettledOptions = Omit<StartOptions, 'mocks' | 'cert' | 'key'> &
  Pick<ServerOptions, 'mocks'>

/** A request, with the config file and the defaults filled in. */
export interface Setup {
  request: SetupRequest
  sources: readonly Source[]
  options: SettledOptions
  /** Set where nobody asked for `mocksPath`, which is then only watched for. */
  mocksMayBeMissing: boolean
  /** The config file that is in force. */
  configFile: string | undefined
  /** The options as that file has them. */
  fromConfig: SettledOptions
  /** The files whose change or creation may change the setup. */
  files: string[]
}

const isPath = (source: Source): source is string => typeof source === 'string'

/** A config that names sources belongs to them. Its corrections would not fit any others. */
function belongsTo({ sources: own }: Config, sources: readonly Source[]): boolean {
  if (!own || sources.length === 0) return true
  const asSet = (paths: readonly string[]): string => String(paths.map((it) => resolve(it)).sort())
  return sources.every(isPath) && asSet(sources) === asSet([own].flat())
}

/** Leaves out what is not set, and spells each option in one way, so that layers can be merged. */
function settle(options: StartOptions): SettledOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  const { mocks, cert, key, ...rest }: StartOptions = Object.fromEntries(given)
  const settled: SettledOptions = rest
  if (typeof mocks === 'string') settled.mocksPath = mocks
  else if (mocks) settled.mocks = mocks
  if (cert && key) settled.https = { cert, key }
  else if (cert || key) throw new RangeError('cert and key go together. Give both, or https alone.')
  return settled
}

function settleConfig({ sources: _, ...options }: Config, file: string): SettledOptions {
  try {
    return settle(options)
  } catch (cause) {
    throw new SourceError(displayName(file), (cause as Error).message, { cause })
  }
}

/** A caller names the config file, and gives the sources beside the options. */
function warnOfUnknownOptions(
  given: StartOptions,
  { onWarning = printWarning }: SettledOptions,
): void {
  const known = ['config', ...Object.keys(OPTIONS).filter((name) => name !== 'sources')]
  for (const name of unknownOptionsIn(given, known)) onWarning(unknownOptionWarning(name, known))
}

/** Lays the request over its config file, and that over the defaults. */
export async function resolveSetup(request: SetupRequest): Promise<Setup> {
  const { root, defaults = {} } = request
  const named = request.options.config
  const files = named ? [named] : []
  if (root && !named) files.push(...configPathsIn(root))
  const file = named ?? (root && findConfig(root))
  const config = file ? await loadConfig(file, (path) => files.push(path)) : {}
  const configFile = named || belongsTo(config, request.sources) ? file : undefined

  let { sources } = request
  if (!sources.length && config.sources) sources = [config.sources].flat()
  if (!sources.length && root) sources = [locateIn(root, DEFAULT_SOURCE)]

  const fromConfig = configFile ? settleConfig(config, configFile) : {}
  const options = {
    ...settle(defaults),
    ...fromConfig,
    ...settle(request.options),
  }
  warnOfUnknownOptions(request.options, options)
  const mocksMayBeMissing = options.mocksPath === undefined
  const paths = sources.filter(isPath)
  if (root && paths.length) options.mocksPath ??= defaultMocksPath(paths, root)
  return { request, sources, options, mocksMayBeMissing, configFile, fromConfig, files }
}
