import type { VNode } from 'preact'
import { parsePath } from '../../contract/index.js'
import type { RouteSummary } from '../../server/index.js'
import { STATUS_PHRASES } from '../../status-phrases.js'

const SHORT_METHODS = new Map([
  ['WEBSOCKET', 'WS'],
  ['NDJSON', 'JSONL'],
  ['BINARY', 'BYTES'],
  ['OPTIONS', 'OPT'],
])

export function methodOf({ method = 'RPC', transport }: RouteSummary): string {
  const name = transport?.toUpperCase() ?? method
  return SHORT_METHODS.get(name) ?? name
}

export const Method = ({ name }: { name: string }): VNode => (
  <span class="method" data-method={name}>
    {SHORT_METHODS.get(name) ?? name}
  </span>
)

/** What a route is known by: its path, with parameters in braces, or the name of its call. */
export const addressOf = ({
  kind,
  name,
  path,
}: {
  kind?: string
  name: string
  path: string
}): string =>
  kind === 'call'
    ? name
    : parsePath(path)
        .map(({ kind, value }) => (kind === 'text' ? value : `{${value}}`))
        .join('')

const PHRASES: Readonly<Record<string, string | undefined>> = {
  ...{ 101: 'Switching Protocols', 200: 'OK', 201: 'Created', 202: 'Accepted', 204: 'No Content' },
  ...{
    301: 'Moved Permanently',
    302: 'Found',
    303: 'See Other',
    304: 'Not Modified',
    307: 'Temporary Redirect',
  },
  ...STATUS_PHRASES,
}

export const phraseOf = (status: number | string): string => PHRASES[Number(status)] ?? ''

export const Status = ({
  code,
  withPhrase,
}: {
  code: number | string
  withPhrase?: boolean
}): VNode => (
  <span class="status" data-class={`${code}`[0]}>
    {code || 'none'}
    {withPhrase && ` ${phraseOf(code)}`}
  </span>
)

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

export const duration = (ms: number): string =>
  ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`

export const clockTime = (time: number): string => new Date(time).toTimeString().slice(0, 8)
