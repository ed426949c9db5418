import { existsSync } from 'node:fs'
import { mockDashPlugin } from '../../compat/index.js'
import type { Contract } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import type { ApiSources, PluginFactory, ServerCore } from '../../server/index.js'
import { createServerCore } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { CorrectionError } from '../../world/index.js'
import { optionsNeedingRestart } from '../config/changed-options.js'
import type { Source } from '../config/options.js'
import { resolveSetup, type SettledOptions, type Setup } from '../config/setup.js'
import { displayName } from '../files/read-text.js'
import { watchFiles } from '../files/watch-files.js'
import { createModuleLoader } from '../sources/import-module.js'
import { type LoadedSource, loadSources } from '../sources/load-sources.js'
import { formatWarning } from '../sources/warnings.js'
import { fileShelfPlugin } from './file-shelf.js'
import { loadMocks } from './load-mocks.js'

/** A server, and the files that it is kept in step with. */
export interface Project {
  core: ServerCore
  setup: Setup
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
  { sources: given, options, mocksMayBeMissing }: Setup,
  { onFile, warn }: Loading,
): Promise<ApiSources & { sources: LoadedSource[] }> {
  if (options.mocksPath && !mocksMayBeMissing && !existsSync(options.mocksPath)) {
    throw new SourceError(
      options.mocksPath,
      'there is no such folder or file of mocks. Check the path.',
    )
  }
  const modules = createModuleLoader({ onFile })
  const paths = given.filter(isAddress).map(String)
  const sources = await loadSources(paths, {
    modules,
    onFile,
    allowRefs: options.allowRefs,
    warn: (warning) => warn(formatWarning(warning)),
  })
  const fromFiles = options.mocksPath
    ? await loadMocks(options.mocksPath, modules, onFile, (warning) => warn(formatWarning(warning)))
    : undefined
  return {
    sources,
    contracts: [
      ...given.filter((source): source is Contract => !isAddress(source)),
      ...sources.map(({ contract }) => contract),
    ],
    mocks: [fromFiles?.mocks ?? [], options.mocks ?? []].flat(),
    scenarios: { ...fromFiles?.scenarios, ...options.scenarios },
    world: options.world,
    values: options.values,
  }
}

/** The plugins that the options ask for. The code of the others is never loaded. */
async function pluginsFor(options: SettledOptions): Promise<PluginFactory[]> {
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

/** Runs a step that checks `world` and `values`, so that a mistake names the file that it is in. */
function namingConfig<Result>({ configFile, request }: Setup, step: () => Result): Result {
  try {
    return step()
  } catch (cause) {
    if (!configFile || !(cause instanceof CorrectionError)) throw cause
    const option = cause.message.startsWith('world') ? 'world' : 'values'
    if (request.options[option]) throw cause
    throw new SourceError(displayName(configFile), cause.message, { cause })
  }
}

/**
 * Loads the sources and mocks of a setup, and makes a server of them that has no port yet.
 *
 * @param restart Called when the config has changed an option that a server holds for its lifetime.
 */
export async function openProject(setup: Setup, restart?: (next: Setup) => void): Promise<Project> {
  const { options } = setup
  let project: Project | undefined
  let reloading = Promise.resolve()
  const reload = async (changed: string): Promise<void> => {
    if (!project) return
    try {
      const next = await resolveSetup(setup.request)
      for (const file of next.files) loading.onFile(file)
      const loaded = await load(next, loading)
      const { core } = project
      namingConfig(next, () => core.reload(loaded))
      project.sources = loaded.sources
      project.setup = {
        ...setup,
        sources: next.sources,
        options: { ...options, world: next.options.world, values: next.options.values },
      }
      options.onReload?.(changed)
      const pending = optionsNeedingRestart(setup, next)
      if (pending.length === 0) return
      if (restart) restart(next)
      else core.warn(`${pending.join(' and ')} changed in the config. Start the server again.`)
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
    for (const file of setup.files) loading.onFile(file)
    const loaded = await load(setup, loading)
    const plugins = [...(await pluginsFor(options)), fileShelfPlugin(setup)]
    const core = namingConfig(setup, () => createServerCore(loaded, options, plugins))
    if (options.state) {
      const { keepState } = await import('../state/keep-state.js')
      try {
        keepState(core, options.state)
      } catch (error) {
        // A recording is locked by now.
        core.close()
        throw error
      }
    }
    const close = async (): Promise<void> => {
      watcher?.close()
      await reloading
      core.close()
    }
    project = { core, setup, sources: loaded.sources, close }
    for (const message of early) core.warn(message)
    return project
  } catch (error) {
    watcher?.close()
    throw error
  }
}
