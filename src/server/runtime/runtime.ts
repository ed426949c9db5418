import { lazy } from '../../caching.js'
import type { Faker } from '../../fake/index.js'
import { accountResolver } from '../auth/account-resolver.js'
import { tokenResolver } from '../auth/token-resolver.js'
import { FileStore, shelfInMemory } from '../files/file-store.js'
import { hooksStep, recoverWithHooks } from '../handlers/hooks.js'
import type { Call } from '../pipeline/call.js'
import { faultsStep } from '../pipeline/faults.js'
import { Pipeline } from '../pipeline/pipeline.js'
import type { WebSocketHelper } from '../request/socket.js'
import { acceptSocket } from '../request/socket.js'
import { builtInResolvers } from '../resolvers/built-in.js'
import { filesResolver } from '../resolvers/files.js'
import { inOrder } from '../resolvers/resolver.js'
import type { ApiSources } from '../state/loaded-api.js'
import { ApiVersions, loadApi } from '../state/loaded-api.js'
import type { ServerOptions, Settings } from '../state/options.js'
import { toSettings } from '../state/options.js'
import { Warnings } from '../state/warnings.js'
import { pushChange } from '../streams/live.js'
import { Outbox } from '../webhooks/outbox.js'
import { Webhooks } from '../webhooks/webhooks.js'
import { CallFactory } from './call-factory.js'
import type { PluginFactory, ServerHost, ServerPlugin } from './plugin.js'
import { RuntimeState } from './runtime-state.js'
import { undeclaredQueryStep } from './undeclared-query.js'

/** The parts of one server. Only the protocols see them all, and pass on what each step uses. */
export interface Runtime {
  /** Never changes. */
  readonly settings: Settings
  /** Changes with a reload. */
  readonly api: ApiVersions
  /** Changes with requests. */
  readonly state: RuntimeState
  readonly faker: Faker
  readonly calls: CallFactory
  /** Opened by the first upload or download. */
  files(): FileStore
  readonly webhooks: Webhooks
  readonly pipeline: Pipeline
  readonly plugins: readonly ServerPlugin[]
  readonly host: ServerHost
  /** Takes a new version of the contracts and mocks: all of it, or none if it throws. */
  reload(sources: ApiSources): void
}

function createPipeline(
  settings: Settings,
  api: ApiVersions,
  { serverMocks, onClose }: RuntimeState,
  plugins: readonly ServerPlugin[],
  { files, webhooks }: Pick<Runtime, 'files' | 'webhooks'>,
): Pipeline {
  const resolvers = inOrder([
    ...builtInResolvers(settings, serverMocks),
    accountResolver(settings, () => api.current.catalog),
    tokenResolver(settings, () => api.current.catalog),
    filesResolver(files),
    ...plugins.flatMap((plugin) => plugin.resolvers ?? []),
  ])
  // Loaded on first use, since most servers check no tokens.
  const loadAuth = lazy(() => import('../auth/authorise.js'))
  const authorise = async (call: Call): Promise<void> =>
    (await loadAuth()).authorise(call, settings)
  return new Pipeline({
    authorise: settings.auth ? authorise : undefined,
    refusesInvalid: settings.validate !== false,
    steps: [faultsStep(onClose), webhooks.step, hooksStep, undeclaredQueryStep, ...resolvers],
    recover: recoverWithHooks,
  })
}

export function createRuntime(
  sources: ApiSources,
  options: ServerOptions,
  pluginFactories: readonly PluginFactory[],
): Runtime {
  const settings = toSettings(options)
  const warnings = new Warnings(settings.onWarning)
  const { warn } = warnings
  const api = new ApiVersions(loadApi(sources, settings, warn))
  // A reload may bring other `values`, and with them another faker.
  const faker: Faker = {
    ...api.current.faker,
    make: (schema, request) => api.current.faker.make(schema, request),
  }
  const state = new RuntimeState(settings)
  const outbox = new Outbox(state.journal)
  state.onClose(() => outbox.close())
  const webhooks = new Webhooks(api, settings.webhook, outbox, warn)
  const calls = new CallFactory(settings, api, faker, warn, (change, { scope, address, call }) => {
    pushChange(state.channels, scope, change)
    const { session } = change.collection
    webhooks.tell(change, () => ({ scope: scope.name, session, address: address() }), call)
  })

  const webSocketHelper = (): WebSocketHelper | undefined =>
    settings.upgradeWebSocket ?? plugins.map((plugin) => plugin.webSocketHelper?.()).find(Boolean)
  const host: ServerHost = {
    settings,
    api: () => api.current,
    warn,
    onClose: state.onClose,
    sharedWrites: state.scopes.shared.writes,
    fitSharedWrites: () =>
      api.current.engine.fitWrites(host.sharedWrites, () =>
        calls.worldIn(state.scopes.shared).openSession(),
      ),
    scopeOf: (context) => state.scopes.of(context),
    addToJournal: (entry) => state.journal.add(entry),
    acceptSocket: (context, events) => acceptSocket(context, events, webSocketHelper()),
  }
  // Nothing is stored yet, but a reload must know by which model the writes were made.
  host.fitSharedWrites()
  const plugins: ServerPlugin[] = pluginFactories.map((createPlugin) => createPlugin(host))
  const files = lazy(() => {
    const shelf = plugins.find((plugin) => plugin.openFileShelf)?.openFileShelf?.()
    return new FileStore(state.scopes, shelf ?? shelfInMemory(), settings.maxUpload)
  })
  const pipeline = createPipeline(settings, api, state, plugins, { files, webhooks })

  function reload(changed: ApiSources): void {
    warnings.forget()
    const next = loadApi(changed, settings, warn)
    for (const plugin of plugins) plugin.checkCatalog?.(next.catalog)
    api.replace(next)
    for (const note of host.fitSharedWrites()) warn(note)
  }

  return { settings, api, state, faker, calls, files, webhooks, pipeline, plugins, host, reload }
}
