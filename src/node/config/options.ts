import type { MockDashOptions } from '../../compat/index.js'
import type { Contract } from '../../contract/index.js'
import type { ServerOptions } from '../../server/index.js'
import type { UpstreamOptions } from '../upstream/options.js'

/** A contract, or the path or URL of a document, a module or a folder of them. */
export type Source = Contract | string | URL

export interface ProjectOptions
  extends Omit<ServerOptions, 'mocks'>,
    MockDashOptions,
    UpstreamOptions {
  /** The path of a config file. An option that is given here wins over the file's. */
  config?: string
  /** What `defineMocks` gave, or a path as for `mocksPath`. */
  mocks?: ServerOptions['mocks'] | string
  /** A folder of mock files, with `scenarios/` and `data/` in it; or one such file. */
  mocksPath?: string
  /** The folder of a built single-page app, to serve beside the API. */
  static?: string
  /** Reloads when the config, a source, a mock or anything they import changes. */
  watch?: boolean
  /** A file that keeps the writes across restarts. */
  state?: string
  /** Lets `$ref` reach any file and URL. */
  allowRefs?: boolean
  /** Hears of each reload. After a failed one, the last good version is still served. */
  onReload?(changedFile: string, error?: unknown): void
}

export interface ListenOptions {
  /** 0 takes any free port. Default: 4010 for `mockdash serve`, else 0. */
  port?: number
  /** Default: `127.0.0.1`. */
  host?: string
  /** Serves HTTPS and `wss://`: with a self-signed certificate, or with the paths of PEM files. */
  https?: boolean | { cert: string; key: string }
  /** Serves HTTPS with the PEM certificate at this path. It needs `key`. */
  cert?: string
  /** The path of the certificate's PEM key. */
  key?: string
  /** Also serves JSON-RPC over TCP, one message a line. */
  tcpPort?: number
}

export interface StartOptions extends ProjectOptions, ListenOptions {
  /** Opens the dashboard in a browser. */
  open?: boolean
  /** Keeps `mockdash serve` from printing more than the address, warnings and errors. */
  quiet?: boolean
}

/** What a `mockdash.config.*` file holds. Its paths start at its own folder. */
export interface Config extends Omit<StartOptions, 'config'> {
  /** The paths or URLs of documents, modules or folders. Default: `specs/`. */
  sources?: string | readonly string[]
}

/**
 * Gives a config file its types.
 *
 * @example
 * export default defineConfig({ sources: ['openapi.json'], now: 'today' })
 */
export const defineConfig = (config: Config): Config => config
