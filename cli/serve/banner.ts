import { apiConfigOf, entriesOf } from '../../src/contract/contract.js'
import { callsOf } from '../../src/contract/service.js'
import type { Listening } from '../../src/node/serve/listen.js'
import type { Project, ProjectOptions } from '../../src/node/serve/project.js'
import type { LoadedSource } from '../../src/node/sources/loaded-source.js'
import { CONTROL_PATH } from '../../src/server/app/dispatch.js'
import type { Runtime } from '../../src/server/runtime/runtime.js'
import { VERSION } from '../../src/version.js'
import { counted, paint, printable } from '../io/terminal.js'
import { tryLine } from './try-line.js'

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
  ]
  const holds =
    counts.flatMap(([count, noun]) => (count ? counted(count, noun) : [])).join(', ') ||
    'nothing to call'
  const { title } = apiConfigOf(contract)
  return [
    ['Source', `${title ? `${title}: ` : ''}${holds} (${name}, ${format})`],
    ...notes.map((note): Row => ['', note]),
  ]
}

function conditionsText({
  options: { scenario, delay, errorRate, auth, validate, strictIds, stateless },
}: Runtime): string {
  const parts = [
    scenario && `scenario ${scenario}`,
    delay && `delay ${delay} ms`,
    errorRate && `error rate ${errorRate}`,
    auth && 'auth',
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
}: ProjectOptions): Row[] {
  const live = [...[passthrough].flat(), 'what the contract does not know'].join(', ')
  return [
    ['App', app],
    ['Replay', replay],
    ['Proxy', proxy && `${proxy.replace(/\/$/, '')} for ${live}`],
    ['Record', record],
  ]
}

/** The token is worth printing only where a request can come from off loopback. */
export const needsToken = ({ listening, options }: Runtime): boolean =>
  !listening?.isLoopback || !!options.allowedHosts?.length

export const dashboardUrl = (runtime: Runtime, server: Listening): string =>
  `${server.url}${CONTROL_PATH}${needsToken(runtime) ? `?token=${server.controlToken}` : ''}`

/** What `serve` prints once it listens. */
export async function banner({ runtime, sources }: Project, server: Listening): Promise<string> {
  const mocked = new Set(
    runtime.layers.inForce(undefined).flatMap(({ mocks }) => [...mocks.keys()]),
  ).size
  const sockets = runtime.catalog.mounts.filter(
    ({ service }) => service.protocol === 'endpoint-libs' || service.protocol === 'jsonrpc',
  )
  const rows: Row[] = [
    ...sources.flatMap(sourceRows),
    [
      'Mocks',
      mocked
        ? `${counted(mocked, 'mock')}; scenarios: ${runtime.layers.scenarioNames().join(', ')}`
        : undefined,
    ],
    ...sockets.map(
      ({ path, service }): Row => [
        'RPC',
        `${server.url.replace('http', 'ws')}${runtime.base}${path} (${service.protocol})`,
      ],
    ),
    [
      'TCP',
      server.tcpPort === undefined
        ? undefined
        : `port ${server.tcpPort} (jsonrpc, one message a line)`,
    ],
    ...upstreamRows(runtime.options),
    ['In force', conditionsText(runtime)],
    ['Token', needsToken(runtime) ? server.controlToken : undefined],
    ['Dashboard', dashboardUrl(runtime, server)],
    ['Try', await tryLine(runtime, server.url)],
  ]
  const lines = rows.flatMap(([label, text]) =>
    text ? `  ${paint('dim', label.padEnd(11))}${printable(text)}` : [],
  )
  return `\n  ${paint('bold', 'mockdash')} ${paint('dim', VERSION)}  ${paint('cyan', server.url + runtime.base)}\n\n${lines.join('\n')}\n`
}
