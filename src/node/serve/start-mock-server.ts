import type { Contract } from '../../contract/index.js'
import type { MockServer } from '../../server/index.js'
import type { Source, StartOptions } from '../config/options.js'
import { resolveSetup } from '../config/setup.js'
import { handlersFor } from './handlers.js'
import { dashboardUrl, exposureOn, type Listening, listen } from './listen.js'
import { openProject, type Project } from './project.js'

/** A mock server on a port. */
export interface RunningMockServer<Api = Contract> extends MockServer<Api>, Listening {}

/** Puts a project on its ports. If that fails, the project is closed. */
export async function startProject<Api>(
  project: Project,
  ownsProcess: boolean,
): Promise<RunningMockServer<Api>> {
  const { options } = project.setup
  const exposure = exposureOn(options.host, project.core.settings.allowedHosts)
  const server = project.core.createMockServer<Api>(exposure)
  const handlers = handlersFor(server, ownsProcess)
  const [listening, stopListening] = await listen(project.core, handlers, exposure, options).catch(
    async (error) => {
      await project.close()
      throw error
    },
  )
  exposure.origin = new URL(listening.url).origin
  if (options.open) {
    const { openBrowser } = await import('./open-browser.js')
    openBrowser(dashboardUrl(listening, options), project.core.warn)
  }
  const close = (): Promise<void> => project.close().finally(stopListening)
  return Object.assign(listening, server, { close, [Symbol.asyncDispose]: close })
}

/**
 * Starts a mock server on a free loopback port, for a contract, a document's path or URL, or
 * several.
 *
 * @example
 * await using server = await startMockServer(api)
 * await fetch(`${server.url}/pets/7`)
 */
export function startMockServer(
  sources: string | URL | readonly Source[],
  options?: StartOptions,
): Promise<RunningMockServer>
export function startMockServer<Api extends Contract>(
  contract: Api,
  options?: StartOptions,
): Promise<RunningMockServer<Api>>
export async function startMockServer(
  sources: Source | readonly Source[],
  options: StartOptions = {},
): Promise<RunningMockServer> {
  const setup = await resolveSetup({ sources: [sources].flat(), options })
  return startProject(await openProject(setup), false)
}
