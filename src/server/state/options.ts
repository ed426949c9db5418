import type { Context } from 'hono'
import type { WSEvents } from 'hono/ws'
import type { MockDashOptions } from '../../compat/server/options.js'
import type { Aliases } from '../../contract/index.js'
import type { Locale } from '../../fake/index.js'
import type { Mocks } from '../mocks/define-mocks.js'
import type { Conditions } from '../steering/conditions.js'

export interface MockServerOptions extends Conditions, MockDashOptions {
  /** Another seed gives other data. Default: 1. */
  seed?: number | string
  /** A faker locale such as `de`, or the `faker` that its module exports. Default: `en`. */
  locale?: Locale
  /** The moment that faked dates hang on. Default: a fixed day. */
  now?: Date | string | number
  /** A prefix for every route. */
  base?: string
  /** Values for the `{name}` aliases in paths. */
  alias?: Aliases
  /** Fake every answer, even where the contract has an example. */
  dynamic?: boolean
  /** How many records a collection has. Default: 25. */
  count?: number
  /** Answer 404 for an id that is in no list, instead of inventing its record. */
  strictIds?: boolean
  /** Answer writes but keep none, so that any number of servers agree. */
  stateless?: boolean
  /** `false` lets invalid requests through. */
  validate?: boolean
  /** Hold callers to the contract's `auth`, `roles` and `origins`. */
  auth?: boolean
  /** The origins whose pages may call. Default: any. */
  cors?: readonly string[]
  /** Host names to answer to, besides `localhost` and IP addresses. A leading dot takes subdomains too. */
  allowedHosts?: readonly string[]
  /** Milliseconds between the messages of an unmocked stream. Default: 1000. */
  streamInterval?: number
  /** `'error'` makes an unmocked endpoint fail by name. Default: `'fake'`. */
  fallback?: 'fake' | 'error'
  /** What `defineMocks` gave. */
  mocks?: Mocks | readonly Mocks[]
  /** Named layers of mocks, on top of `mocks`. */
  scenarios?: Readonly<Record<string, Mocks>>
  /** Hears each warning once. Default: `console.warn`. */
  onWarning?(message: string): void
  /** Hono's WebSocket helper, for runtimes other than Node. */
  upgradeWebSocket?: (createEvents: (context: Context) => WSEvents) => unknown
}
