// The words by which the page names routes, statuses, amounts and times.
import { parsePath } from '../../contract/index.js'
import type { RouteSummary } from '../../server/index.js'
import { STATUS_PHRASES } from '../../status-phrases.js'

const SHORT_METHODS = new Map([
  ['WEBSOCKET', 'WS'],
  ['NDJSON', 'JSONL'],
  ['BINARY', 'BYTES'],
  ['OPTIONS', 'OPT'],
])

export const shortMethod = (name: string): string => SHORT_METHODS.get(name) ?? name

export const methodOf = ({ method = 'RPC', transport }: RouteSummary): string =>
  shortMethod(transport?.toUpperCase() ?? method)

/** What a route is known by: its path, with parameters in braces, or the name of its call. */
export function addressOf(route: { kind?: string; name: string; path: string }): string {
  if (route.kind === 'call') return route.name
  const tokens = parsePath(route.path)
  return tokens.map(({ kind, value }) => (kind === 'text' ? value : `{${value}}`)).join('')
}

const PHRASES: Readonly<Record<number, string>> = {
  101: 'Switching Protocols',
  200: 'OK',
  201: 'Created',
  202: 'Accepted',
  204: 'No Content',
  301: 'Moved Permanently',
  302: 'Found',
  303: 'See Other',
  304: 'Not Modified',
  307: 'Temporary Redirect',
  ...STATUS_PHRASES,
}

export const phraseOf = (status: number | string): string => PHRASES[Number(status)] ?? ''

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

export const duration = (ms: number): string =>
  ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`

export const clockTime = (time: number): string => new Date(time).toTimeString().slice(0, 8)
