import { relative, resolve } from 'node:path'
import type { Plugin, PreviewServer, ResolvedConfig, ViteDevServer } from 'vite'
import { messageOf } from '../../errors.js'
import {
  apiPathsOf,
  asksForWebSocket,
  exposureOn,
  handlersFor,
  locateIn,
  openProject,
  type Project,
  type ProjectOptions,
  resolveSetup,
  type Source,
} from '../../node/index.js'
import { printable } from '../../printable.js'
import { CONTROL_PATH, maskForTerminal, oncePerNote } from '../../server/index.js'
import { appOf, claimsRequest, claimsUpgrade } from './claims.js'

/** The options of `startMockServer`, without those of a port. Paths start at Vite's root. */
export type MockdashPluginOptions = Omit<ProjectOptions, 'static'>

type Server = ViteDevServer | PreviewServer
type Address = Pick<ResolvedConfig['server'], 'host' | 'allowedHosts'>

async function open(
  server: Server,
  sources: readonly Source[],
  options: MockdashPluginOptions,
  { allowedHosts }: Address,
): Promise<Project> {
  const { root, logger } = server.config
  const locate = (path: string | undefined): string | undefined => path && locateIn(root, path)
  const onReload = (file: string, error: unknown): void => {
    if (error) {
      logger.error(`mockdash: ${messageOf(error)}\nStill serving the last good version.`, {
        timestamp: true,
      })
    } else {
      logger.info(`mockdash reloaded ${relative(root, file)}`, { timestamp: true })
      // The page holds answers of the old version.
      if ('ws' in server) server.ws.send({ type: 'full-reload' })
    }
    options.onReload?.(file, error)
  }
  const setup = await resolveSetup({
    root,
    sources: sources.map((source) =>
      typeof source === 'string' ? locateIn(root, source) : source,
    ),
    defaults: {
      watch: true,
      onWarning: (message) => logger.warn(`mockdash: ${message}`, { timestamp: true }),
    },
    options: {
      ...options,
      config: locate(options.config),
      mocks: typeof options.mocks === 'string' ? locate(options.mocks) : options.mocks,
      mocksPath: locate(options.mocksPath),
      record: locate(options.record),
      replay: locate(options.replay),
      onReload,
    },
  })
  const vitesHosts = Array.isArray(allowedHosts) ? allowedHosts : []
  const hosts = [...(setup.options.allowedHosts ?? []), ...vitesHosts]
  // Vite serves the app, whatever the config says for `mockdash serve`.
  const inVite = { ...setup.options, allowedHosts: hosts, static: undefined }
  const restart = 'restart' in server ? () => void server.restart() : undefined
  return openProject({ ...setup, options: inVite }, restart)
}

function mount(
  server: Server,
  { core, close }: Project,
  { host }: Address,
  folders: string[],
): void {
  const address = host === true ? '0.0.0.0' : host || 'localhost'
  const exposure = exposureOn(address, core.settings.allowedHosts)
  const handlers = handlersFor(core.createMockServer(exposure), false)
  const app = appOf(server.config, folders)
  const { logger } = server.config
  server.middlewares.use((incoming, outgoing, next) =>
    claimsRequest(apiPathsOf(core), app, incoming) ? handlers.request(incoming, outgoing) : next(),
  )
  server.httpServer?.on('upgrade', (incoming, socket, head) => {
    const claims = asksForWebSocket(incoming) ? claimsUpgrade : claimsRequest
    if (claims(apiPathsOf(core), app, incoming)) handlers.upgrade(incoming, socket, head)
  })
  core.onJournalEntry(oncePerNote(core.warn))
  core.onJournalEntry((entry) => {
    if (entry.reason) {
      const { method, url, status, reason } = maskForTerminal(core.api().catalog, entry)
      logger.warn(`mockdash: ${printable(`${status} ${method} ${url}: ${reason}`)}`, {
        timestamp: true,
      })
    }
  })

  const { printUrls } = server
  server.printUrls = () => {
    printUrls.call(server)
    const [url] = [...(server.resolvedUrls?.local ?? []), ...(server.resolvedUrls?.network ?? [])]
    const token = exposure.isLoopback ? '' : `?token=${exposure.controlToken()}`
    if (url) logger.info(`  ➜  Mock:    ${new URL(CONTROL_PATH, url)}${token}`)
    const login = core.loginToTry()
    if (login) logger.info(`  ➜  Sign in: as ${printable(login)}, with any password`)
  }
  // A plugin's hooks cannot tell which server closes: on a restart the next one is configured
  // first. Each closes its own watcher.
  const closing: { close(): Promise<void> } = 'watcher' in server ? server.watcher : server
  const closeVites = closing.close.bind(closing)
  closing.close = async () => void (await Promise.all([close(), handlers.close(), closeVites()]))
}

/**
 * Serves a mock API, its WebSockets and the dashboard from Vite's own origin. It takes no part in a
 * build.
 *
 * @param sources Contracts, or the paths or URLs of documents. Default: the config's, or `specs/`.
 * @example
 * export default defineConfig({ plugins: [mockdash('openapi.yaml', { base: '/api' })] })
 */
export function mockdash(
  sources: Source | readonly Source[] = [],
  options: MockdashPluginOptions = {},
): Plugin {
  const serveOn = async (server: Server, address: Address, folders: string[]): Promise<void> =>
    mount(server, await open(server, [sources].flat(), options, address), address, folders)
  return {
    name: 'mockdash',
    apply: 'serve',
    configureServer: (server) =>
      serveOn(server, server.config.server, [server.config.root, server.config.publicDir]),
    configurePreviewServer: (server) =>
      serveOn(server, server.config.preview, [
        resolve(server.config.root, server.config.build.outDir),
      ]),
  }
}

export default mockdash
