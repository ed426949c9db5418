// Every option of a server, once. An entry here is a key of the config file and, where it has a
// `flag`, a flag of `serve`. The compiler asks for an entry for each member of `Config`.

import { isPlainObject } from '../../objects.js'
import {
  checkOrigin,
  type Delay,
  delayRange,
  intervalInMs,
  sizeInBytes,
  webhookUrl,
} from '../../server/index.js'
import { WORLD_LIMITS } from '../../world/index.js'
import { backEndUrl } from '../upstream/back-end-url.js'
import type { Config } from './options.js'
import type { Reader } from './readers.js'
import {
  callback,
  list,
  object,
  onOrOff,
  path,
  share,
  text,
  wholeNumber,
  wrongValue,
} from './readers.js'

export interface OptionEntry<Value = unknown> {
  read: Reader<Value>
  /** How `serve --help` shows it. Its long name is the option's, with hyphens. */
  flag?: string
  help?: string
  /** Whether the values of a repeated flag add up. Otherwise the last one counts. */
  isRepeatable?: boolean
}

const port = wholeNumber(0, 65_535)

function moment(given: unknown): Config['now'] {
  if (given instanceof Date || typeof given === 'number') return given
  const written = text(given)
  const isDate = /^\d{4}-\d\d-\d\d/.test(written) && !Number.isNaN(Date.parse(written))
  if (isDate || written === 'today' || written === 'now') return written
  throw wrongValue(given, 'a date such as 2030-01-31, or "today"')
}

function delay(given: unknown): string {
  const [shortest, longest] = delayRange(given as Delay)
  return shortest === longest ? String(shortest) : `${shortest}-${longest}`
}

const https: Reader<Config['https']> = (given, locate) =>
  isPlainObject(given)
    ? { cert: path(given.cert, locate), key: path(given.key, locate) }
    : onOrOff(given)

const mocks: Reader<Config['mocks']> = (given, locate) =>
  typeof given === 'object' ? (given as Config['mocks']) : path(given, locate)

function fallback(given: unknown): Config['fallback'] {
  if (given === 'fake' || given === 'error') return given
  throw wrongValue(given, '"fake" or "error"')
}

export const OPTIONS: { [Name in keyof Required<Config>]: OptionEntry<Config[Name]> } = {
  sources: { read: (given, locate) => [given].flat().map((source) => path(source, locate)) },
  port: {
    flag: '-p, --port <number>',
    help: 'The port; 0 takes any free one (default: 4010)',
    read: port,
  },
  host: {
    flag: '--host <address>',
    help: 'The address to listen on (default: 127.0.0.1)',
    read: text,
  },
  base: { flag: '--base <path>', help: 'A prefix for every route', read: text },
  seed: { flag: '--seed <seed>', help: 'Another seed gives other data (default: 1)', read: text },
  locale: {
    flag: '--locale <name>',
    help: 'The language of names and addresses, such as de (default: en)',
    read: (given) => (typeof given === 'object' ? (given as Config['locale']) : text(given)),
  },
  now: {
    flag: '--now <date>',
    help: 'The day that faked dates hang on, such as 2030-01-31, or "today"',
    read: moment,
  },
  dynamic: {
    flag: '-d, --dynamic',
    help: 'Fake every answer, even where there is an example',
    read: onOrOff,
  },
  count: {
    flag: '--count <number>',
    help: 'How many records a collection has (default: 25)',
    read: wholeNumber(0, WORLD_LIMITS.count),
  },
  strictIds: {
    flag: '--strict-ids',
    help: 'Answer 404 for an id that is in no list, instead of inventing its record',
    read: onOrOff,
  },
  state: {
    flag: '--state <file>',
    help: 'Keep the writes in this file, across restarts',
    read: path,
  },
  stateless: {
    flag: '--stateless',
    help: 'Answer writes but keep none, so that replicas agree',
    read: onOrOff,
  },
  validate: { flag: '--no-validate', help: 'Let invalid requests through', read: onOrOff },
  maxUpload: {
    flag: '--max-upload <size>',
    help: 'The limit for a body that is a file, such as 2GB (default: 512MB)',
    read: (given) => sizeInBytes(text(given)),
  },
  webhook: {
    flag: '--webhook <url>',
    help: "Where the contract's webhooks go",
    read: (given) => webhookUrl(text(given)),
  },
  streamInterval: {
    flag: '--stream-interval <ms>',
    help: 'The time between the messages of a stream (default: 1000)',
    read: (given) => intervalInMs(text(given)),
  },
  mocks: { flag: '--mocks <path>', help: 'The folder of mocks (default: mocks/)', read: mocks },
  scenario: {
    flag: '--scenario <name>',
    help: 'Start in a scenario: empty, errors, slow, edge or your own',
    read: text,
  },
  delay: {
    flag: '--delay <ms>',
    help: 'Wait before each answer: 200, or a range such as 100-800',
    read: delay,
  },
  errorRate: {
    flag: '--error-rate <share>',
    help: 'Fail this share of calls, such as 0.1',
    read: share,
  },
  auth: {
    flag: '--auth',
    help: "Hold callers to the contract's auth, roles and origins",
    read: onOrOff,
  },
  strictAuth: {
    flag: '--strict-auth',
    help: '--auth, and only credentials that this server issued, for users that exist',
    read: onOrOff,
  },
  static: {
    flag: '--static <folder>',
    help: 'Also serve a built single-page app, with history fallback',
    read: path,
  },
  proxy: {
    flag: '--proxy <url>',
    help: 'The real back end, for what the contract does not know',
    read: (given) => backEndUrl(text(given)).href,
  },
  passthrough: {
    flag: '--passthrough <patterns>',
    help: 'Send these to the real back end too: names, routes, or patterns such as "/pets/*"',
    read: list,
    isRepeatable: true,
  },
  record: {
    flag: '--record <file>',
    help: "Add the proxy's traffic to a HAR file, with credentials masked",
    read: path,
  },
  replay: {
    flag: '--replay <file>',
    help: "Answer from a HAR file: a recording, or a browser's",
    read: path,
  },
  cors: {
    flag: '--cors <origins>',
    help: 'The origins whose pages may call (default: any)',
    read: (given) => list(given).map(checkOrigin),
    isRepeatable: true,
  },
  allowedHosts: {
    flag: '--allowed-hosts <names>',
    help: 'Host names to answer to, for containers and tunnels',
    read: list,
    isRepeatable: true,
  },
  allowRefs: { flag: '--allow-refs', help: 'Let $ref reach any file and URL', read: onOrOff },
  https: {
    flag: '--https',
    help: 'Serve HTTPS and wss:// with a self-signed certificate',
    read: https,
  },
  cert: {
    flag: '--cert <file>',
    help: 'Serve HTTPS with this PEM certificate; needs --key',
    read: path,
  },
  key: { flag: '--key <file>', help: "The certificate's PEM key", read: path },
  tcpPort: {
    flag: '--tcp-port <number>',
    help: 'Also serve JSON-RPC over TCP, one message a line',
    read: port,
  },
  open: { flag: '--open', help: 'Open the dashboard in a browser', read: onOrOff },
  watch: { flag: '--no-watch', help: 'Do not reload when a file changes', read: onOrOff },
  quiet: { flag: '--quiet', help: 'Print only the address, warnings and errors', read: onOrOff },

  world: { read: object },
  values: { read: object },
  alias: { read: object },
  fallback: { read: fallback },
  mocksPath: { read: path },
  scenarios: { read: object },
  onWarning: { read: callback },
  onReload: { read: callback },
  upgradeWebSocket: { read: callback },
  addMiddleware: { read: callback },
  createNodeWebSocket: { read: callback },
  fetch: { read: callback },
  zodToMock: { read: callback },
}
