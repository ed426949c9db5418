import type { Aliases } from '../../contract/index.js'
import { basePathsOf } from '../../contract/index.js'
import type { GivenValues, Locale } from '../../fake/index.js'
import type { WorldCorrections } from '../../world/index.js'
import type { Conditions } from '../conditions/conditions.js'
import { checkConditions } from '../conditions/conditions.js'
import { asSeed } from '../conditions/preferences.js'
import type { Mocks } from '../mocks/define-mocks.js'
import type { WebSocketHelper } from '../request/socket.js'
import { webhookUrl } from '../request/webhook-destination.js'
import { LIMITS } from '../validation/limits.js'

export interface ServerOptions extends Conditions {
  /** Another seed gives other data. Default: 1. */
  seed?: number | string
  /** A faker locale such as `de`, or the `faker` that its module exports. Default: `en`. */
  locale?: Locale
  /** The moment that faked dates hang on, or `'today'` for the real time. Default: a fixed day. */
  now?: Date | string | number
  /** A prefix for every route. */
  base?: string
  /** Values for the `{name}` aliases in paths. */
  alias?: Aliases
  /** Fake every answer, even where the contract has an example. */
  dynamic?: boolean
  /** How many records a collection has. Default: 25. */
  count?: number
  /** Corrects what was guessed about resources and operations. See `mockdash explain`. */
  world?: WorldCorrections
  /** The values of properties, by `Model.property` or `*.property`. */
  values?: GivenValues
  /** Answer 404 for an id that is in no list, instead of inventing its record. */
  strictIds?: boolean
  /** Answer writes but keep none, so that any number of servers agree. */
  stateless?: boolean
  /** The limit for a body that is a file or holds files: bytes, or a size such as `'2GB'`. Default: 512 MB. */
  maxUpload?: number | string
  /** The URL that the contract's webhooks go to. */
  webhook?: string
  /** `false` lets invalid requests through. */
  validate?: boolean
  /** Hold callers to the contract's `auth`, `roles` and `origins`. */
  auth?: boolean
  /** `auth`, and only credentials that this server issued, for users that exist. */
  strictAuth?: boolean
  /** The origins whose pages may call. Default: any. */
  cors?: readonly string[]
  /**
   * Host names to answer to, besides `localhost` and IP addresses. A leading dot takes subdomains
   * too.
   */
  allowedHosts?: readonly string[]
  /** The time between the messages of an unmocked stream: `250` ms, or `'2s'`. Default: 1000. */
  streamInterval?: number | string
  /** `'error'` makes an unmocked endpoint fail by name. Default: `'fake'`. */
  fallback?: 'fake' | 'error'
  /** What `defineMocks` gave. */
  mocks?: Mocks | readonly Mocks[]
  /** Named layers of mocks, on top of `mocks`. */
  scenarios?: Readonly<Record<string, Mocks>>
  /** Hears each warning once. Default: `console.warn`. */
  onWarning?(message: string): void
  /** Hono's WebSocket helper, for runtimes other than Node. */
  upgradeWebSocket?: WebSocketHelper
}

/** The options as a server holds them: checked, with defaults, and fixed for its lifetime. */
export interface Settings
  extends Readonly<Omit<ServerOptions, 'mocks' | 'scenarios' | 'world' | 'values'>> {
  readonly seed: number | string
  /** In bytes. */
  readonly maxUpload: number
  /** The prefix of every route, or the empty text. */
  readonly base: string
  readonly streamInterval: number | undefined
  /** Whether `now` was given as `'today'`. */
  readonly hasRealTime: boolean
}

const DEFAULT_SEED = 1
const DAY_MS = 86_400_000

/** Reads `250`, `250ms` or `2s`. */
export function intervalInMs(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s)?$/.exec(text) ?? []
  const ms = Number(amount) * (unit === 's' ? 1000 : 1)
  if (ms <= DAY_MS) return ms
  throw new RangeError(`"${text}" must be milliseconds such as 250, or seconds such as 2s`)
}

function toInterval(given: number | string | undefined): number | undefined {
  const isText = typeof given === 'string'
  if (isText && /^\d/.test(given)) return intervalInMs(given)
  if (given === undefined || (!isText && given >= 0)) return given
  throw new RangeError(`streamInterval must be milliseconds, not "${given}"`)
}

/** Fails for what no browser sends as its `Origin`, and so would never match. */
export function checkOrigin(origin: string): string {
  if (/^(\*|null|[a-z][\w+.-]*:\/\/[^/*\s]+\/?)$/i.test(origin)) return origin
  throw new RangeError(
    `"${origin}" must be a whole origin without a path, such as http://localhost:5173, or "*"`,
  )
}

const SIZE_UNITS = ['', 'k', 'm', 'g']

/** Takes bytes, or a size with a unit such as `'100MB'`. */
export function sizeInBytes(size: number | string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmg])i?)?b?$/i.exec(String(size)) ?? []
  const bytes = Math.round(Number(amount) * 1024 ** SIZE_UNITS.indexOf(unit.toLowerCase()))
  if (bytes > 0) return bytes
  throw new RangeError(`"${size}" must be a size, such as 100MB or 2GB`)
}

function checkOptions(options: ServerOptions): void {
  checkConditions(options)
  const { fallback = 'fake', cors = [], allowedHosts = [] } = options
  if (fallback !== 'fake' && fallback !== 'error') {
    throw new RangeError(`fallback must be 'fake' or 'error', not '${fallback}'`)
  }
  for (const [name, list] of Object.entries({ cors, allowedHosts })) {
    if (Array.isArray(list)) continue
    throw new RangeError(`${name} must be a list, such as ${JSON.stringify([list])}`)
  }
  for (const origin of cors) checkOrigin(origin)
}

export function toSettings(options: ServerOptions): Settings {
  checkOptions(options)
  const [base = ''] = basePathsOf({ basePath: options.base })
  const isToday = options.now === 'today' || options.now === 'now'
  return {
    ...options,
    maxUpload: sizeInBytes(options.maxUpload ?? LIMITS.uploadBytes),
    auth: options.auth || options.strictAuth,
    base,
    webhook: options.webhook === undefined ? undefined : webhookUrl(options.webhook),
    seed: asSeed(options.seed ?? DEFAULT_SEED),
    now: isToday ? new Date() : options.now,
    hasRealTime: isToday,
    streamInterval: toInterval(options.streamInterval),
  }
}
