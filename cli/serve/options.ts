import type { StartOptions, UpstreamOptions } from '../../src/node/index.js'
import { backEndUrl, defaultMocksPath } from '../../src/node/index.js'
import { checkOrigin, delayRange } from '../../src/server/index.js'
import { WORLD_LIMITS } from '../../src/world/index.js'
import { UsageError } from '../io/failure.js'
import {
  type Flags,
  listFlag,
  parsedFlag,
  switchFlag,
  textFlag,
  wholeNumberFlag,
} from '../io/flags.js'

const DEFAULT_PORT = 4010
const HIGHEST_PORT = 65_535
const DAY_MS = 86_400_000

function httpsOption(flags: Flags): StartOptions['https'] {
  const [cert, key] = [textFlag(flags, 'cert'), textFlag(flags, 'key')]
  if (cert && key) return { cert, key }
  if (cert || key) {
    throw new UsageError('--cert and --key go together. Give both, or --https alone.')
  }
  return switchFlag(flags, 'https')
}

function stateOption(flags: Flags): string | undefined {
  const state = textFlag(flags, 'state')
  if (state && switchFlag(flags, 'stateless')) {
    throw new UsageError('--state keeps writes and --stateless keeps none. Give one.')
  }
  return state
}

function readMoment(text: string): string | Date {
  if (text === 'today' || text === 'now') return new Date()
  if (/^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text))) return text
  throw new RangeError(`"${text}" must be a date such as 2030-01-31, or "today"`)
}

function readErrorRate(text: string): number {
  if (Number(text) >= 0 && Number(text) <= 1) return Number(text)
  throw new RangeError(`"${text}" must be a share from 0 to 1, such as 0.1`)
}

function readInterval(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s)?$/.exec(text) ?? []
  const ms = Number(amount) * (unit === 's' ? 1000 : 1)
  if (ms <= DAY_MS) return ms
  throw new RangeError(`"${text}" must be milliseconds such as 250, or seconds such as 2s`)
}

function upstreamOptions(flags: Flags): UpstreamOptions {
  const proxy = parsedFlag(flags, 'proxy', backEndUrl)?.href
  const lone = !proxy && ['passthrough', 'record'].find((flag) => textFlag(flags, flag))
  if (lone) throw new UsageError(`--${lone} needs --proxy with the URL of the real back end.`)
  return {
    proxy,
    passthrough: listFlag(flags, 'passthrough'),
    record: textFlag(flags, 'record'),
    replay: textFlag(flags, 'replay'),
  }
}

/** The server's options, from the flags of `serve`. */
export function serveOptions(sources: string[], flags: Flags): StartOptions {
  return {
    port: wholeNumberFlag(flags, 'port', 0, HIGHEST_PORT) ?? DEFAULT_PORT,
    host: textFlag(flags, 'host'),
    base: textFlag(flags, 'base'),
    seed: textFlag(flags, 'seed'),
    locale: textFlag(flags, 'locale'),
    now: parsedFlag(flags, 'now', readMoment),
    dynamic: switchFlag(flags, 'dynamic'),
    count: wholeNumberFlag(flags, 'count', 0, WORLD_LIMITS.count),
    strictIds: switchFlag(flags, 'strict-ids'),
    stateless: switchFlag(flags, 'stateless'),
    state: stateOption(flags),
    validate: switchFlag(flags, 'validate'),
    streamInterval: parsedFlag(flags, 'stream-interval', readInterval),
    mocksPath: textFlag(flags, 'mocks') ?? defaultMocksPath(sources),
    static: textFlag(flags, 'static'),
    scenario: textFlag(flags, 'scenario'),
    delay: parsedFlag(flags, 'delay', (text) => [...new Set(delayRange(text))].join('-')),
    errorRate: parsedFlag(flags, 'error-rate', readErrorRate),
    auth: switchFlag(flags, 'auth'),
    cors: parsedFlag(flags, 'cors', () => listFlag(flags, 'cors')?.map(checkOrigin)),
    allowedHosts: listFlag(flags, 'allowed-hosts'),
    allowRefs: switchFlag(flags, 'allow-refs'),
    https: httpsOption(flags),
    tcpPort: wholeNumberFlag(flags, 'tcp-port', 0, HIGHEST_PORT),
    watch: switchFlag(flags, 'watch'),
    ...upstreamOptions(flags),
  }
}
