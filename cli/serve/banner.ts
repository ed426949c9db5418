import type { Catalog } from '../../src/contract/index.js'
import { apiConfigOf, callsOf, entriesOf, isWebhook } from '../../src/contract/index.js'
import type { Listening, LoadedSource, Project, StartOptions } from '../../src/node/index.js'
import { dashboardUrl, displayName, needsToken } from '../../src/node/index.js'
import type { LoadedApi } from '../../src/server/index.js'
import { VERSION } from '../../src/version.js'
import { counted, paint, printable } from '../io/terminal.js'
import { tryLine } from './try-line.js'

const LABEL_WIDTH = 11

type Row = [label: string, text: string | undefined]

function sourceRows({ name, format, contract, notes = [] }: LoadedSource): Row[] {
  const definitions = entriesOf(contract).map(({ definition }) => definition)
  const counts: [number, string][] = [
    [definitions.filter(({ kind }) => kind === 'endpoint').length, 'endpoint'],
    [definitions.filter(({ kind }) => kind === 'stream').length, 'stream'],
    [
      definitions.flatMap((definition) =>
        definition.kind === 'service' ? callsOf(definition.endpoints) : [],
      ).length,
      'RPC call',
    ],
    [Object.values(contract).filter(isWebhook).length, 'webhook'],
  ]
  const holds =
    counts.flatMap(([count, noun]) => (count ? counted(count, noun) : [])).join(', ') ||
    'nothing to call'
  const { title } = apiConfigOf(contract)
  return [
    [
      'Source',
      `${title ? `${title}: ` : ''}${holds} (${name === format ? name : `${name}, ${format}`})`,
    ],
    ...notes.map((note): Row => ['', note]),
  ]
}

function conditionsText(options: StartOptions): string {
  const { scenario, delay, errorRate, auth, validate, strictIds, stateless } = options
  const parts = [
    scenario && `scenario ${scenario}`,
    delay && `delay ${delay} ms`,
    errorRate && `error rate ${errorRate}`,
    options.strictAuth ? 'strict auth' : auth && 'auth',
    validate === false && 'no validation',
    strictIds && 'strict ids',
    stateless && 'stateless',
  ]
  return parts.filter(Boolean).join(', ')
}

function upstreamRows({
  static: app,
  proxy,
  passthrough = [],
  record,
  replay,
}: StartOptions): Row[] {
  const live = [...[passthrough].flat(), 'what the contract does not know'].join(', ')
  return [
    ['App', app],
    ['Replay', replay],
    ['Proxy', proxy && `${proxy.replace(/\/$/, '')} for ${live}`],
    ['Record', record],
  ]
}

function mocksText(layers: LoadedApi['layers']): string | undefined {
  const mocked = new Set(layers.inForce(undefined).flatMap(({ mocks }) => [...mocks.keys()]))
  if (!mocked.size) return undefined
  return `${counted(mocked.size, 'mock')}; scenarios: ${layers.scenarioNames().join(', ')}`
}

function rpcRows(catalog: Catalog, apiUrl: string, tcpPort: number | undefined): Row[] {
  const rows: Row[] = []
  for (const { path, service } of catalog.mounts) {
    if (service.protocol !== 'endpoint-libs' && service.protocol !== 'jsonrpc') continue
    rows.push(['RPC', `${apiUrl.replace('http', 'ws')}${path} (${service.protocol})`])
  }
  if (tcpPort !== undefined) rows.push(['TCP', `port ${tcpPort} (jsonrpc, one message a line)`])
  return rows
}

/** What `serve` prints once it listens. */
export async function banner(
  { core, sources, setup }: Project,
  server: Listening,
): Promise<string> {
  const { options, configFile } = setup
  const { catalog, layers } = core.api()
  const apiUrl = server.url + core.settings.base
  const login = core.loginToTry()
  const rows: Row[] = [
    ['Config', configFile && displayName(configFile)],
    ...sources.flatMap(sourceRows),
    ['Mocks', mocksText(layers)],
    ...rpcRows(catalog, apiUrl, server.tcpPort),
    ...upstreamRows(options),
    ['Sign in', login && `as ${login}, with any password`],
    ['In force', conditionsText(options)],
    ['Token', needsToken(options) ? server.controlToken : undefined],
    ['Dashboard', dashboardUrl(server, options)],
    ['Try', await tryLine(catalog.operations, core.faker, apiUrl, core.settings)],
  ]
  const lines = rows.flatMap(([label, text]) =>
    text ? `  ${paint('dim', label.padEnd(LABEL_WIDTH))}${printable(text)}` : [],
  )
  const title = `${paint('bold', 'mockdash')} ${paint('dim', VERSION)}  ${paint('cyan', apiUrl)}`
  return `\n  ${title}\n\n${lines.join('\n')}\n`
}
