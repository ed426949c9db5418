import { existsSync } from 'node:fs'
import type { MockDashOptions } from '../../compat/index.js'
import { mockDashPlugin } from '../../compat/index.js'
import type { Contract } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import type { ApiSources, PluginFactory, ServerCore, ServerOptions } from '../../server/index.js'
import { createServerCore } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { watchFiles } from '../files/watch-files.js'
import { createModuleLoader } from '../sources/import-module.js'
import { type LoadedSource, loadSources } from '../sources/load-sources.js'
import { formatWarning } from '../sources/warnings.js'
import type { UpstreamOptions } from '../upstream/options.js'
import { loadMocks } from './load-mocks.js'

/** A contract, or the path or URL of a document, a module or a folder of them. */
export type Source = Contract | string | URL

export interface ProjectOptions extends ServerOptions, MockDashOptions, UpstreamOptions {
  /** A folder of mock files, with `scenarios/` and `data/` in it; or one such file. */
  mocksPath?: string
  /** The folder of a built single-page app, to serve beside the API. */
  static?: string
  /** Reloads when a source, a mock or anything they import changes. */
  watch?: boolean
  /** A file that keeps the writes across restarts. */
  state?: string
  /** Lets `$ref` reach any file and URL. */
  allowRefs?: boolean
  /** Hears of each reload. After a failed one, the last good version is still served. */
  onReload?(changedFile: string, error?: unknown): void
}

/** A server, and the files that it is kept in step with. */
export interface Project {
  core: ServerCore
  sources: LoadedSource[]
  close(): Promise<void>
}

interface Loading {
  onFile(path: string): void
  warn(message: string): void
}

const isAddress = (source: Source): source is string | URL =>
  typeof source === 'string' || source instanceof URL

async function load(
  given: readonly Source[],
  options: ProjectOptions,
  { onFile, warn }: Loading,
): Promise<ApiSources & { sources: LoadedSource[] }> {
  const modules = createModuleLoader({ onFile })
  const paths = given.filter(isAddress).map(String)
  const sources = await loadSources(paths, {
    modules,
    onFile,
    allowRefs: options.allowRefs,
    warn: (warning) => warn(formatWarning(warning)),
  })
  const fromFiles = options.mocksPath
    ? await loadMocks(options.mocksPath, modules, onFile)
    : undefined
  return {
    sources,
    contracts: [
      ...given.filter((source): source is Contract => !isAddress(source)),
      ...sources.map(({ contract }) => contract),
    ],
    mocks: [fromFiles?.mocks ?? [], options.mocks ?? []].flat(),
    scenarios: { ...fromFiles?.scenarios, ...options.scenarios },
  }
}

/** The plugins that the options ask for. The code of the others is never loaded. */
async function pluginsFor(options: ProjectOptions): Promise<PluginFactory[]> {
  const plugins = [mockDashPlugin(options)]
  if (options.static) {
    const { staticFilesPlugin } = await import('./static-files.js')
    plugins.push(staticFilesPlugin(options.static))
  }
  if (options.proxy || options.replay || options.record || options.passthrough) {
    const { upstreamPlugins } = await import('../upstream/plugins.js')
    plugins.push(...upstreamPlugins(options))
  }
  return plugins
}

/**
 * @param mocksMayBeMissing Set where nobody asked for `mocksPath`, which is then only watched for.
 */
export async function openProject(
  given: readonly Source[],
  options: ProjectOptions,
  mocksMayBeMissing = false,
): Promise<Project> {
  if (options.mocksPath && !mocksMayBeMissing && !existsSync(options.mocksPath)) {
    throw new SourceError(
      options.mocksPath,
      'there is no such folder or file of mocks. Check the path.',
    )
  }
  let project: Project | undefined
  let reloading = Promise.resolve()
  const reload = async (changed: string): Promise<void> => {
    if (!project) return
    try {
      const loaded = await load(given, options, loading)
      project.core.reload(loaded)
      project.sources = loaded.sources
      options.onReload?.(changed)
    } catch (error) {
      project.core.reportLoadError(messageOf(error))
      options.onReload?.(changed, error)
    }
  }
  const queueReload = (changed: string): void => {
    reloading = reloading.then(() => reload(changed))
  }
  const watcher = options.watch ? watchFiles(queueReload) : undefined
  const early: string[] = []
  const loading: Loading = {
    onFile: (path) => watcher?.add(path),
    warn: (message) => (project ? project.core.warn(message) : early.push(message)),
  }
  try {
    const loaded = await load(given, options, loading)
    const core = createServerCore(loaded, options, await pluginsFor(options))
    if (options.state) {
      const { keepState } = await import('../state/keep-state.js')
      keepState(core, options.state)
    }
    const close = async (): Promise<void> => {
      watcher?.close()
      await reloading
      core.close()
    }
    project = { core, sources: loaded.sources, close }
    for (const message of early) core.warn(message)
    return project
  } catch (error) {
    watcher?.close()
    throw error
  }
}
