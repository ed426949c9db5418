import { VERSION } from '../../version.js'
import { DURATION_BOUNDS, type TrafficCounts } from '../journal/traffic-counts.js'

type Sample = [value: number, labels?: Record<string, string | number>, suffix?: string]

const quoted = (text: string | number): string =>
  `"${`${text}`.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`

function family(
  name: string,
  type: 'counter' | 'gauge' | 'histogram',
  help: string,
  samples: Sample[],
): string {
  const lines = samples.map(([value, labels = {}, suffix = '']) => {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}=${quoted(text)}`)
    const labelText = pairs.length ? `{${pairs.join(',')}}` : ''
    return `mockdash_${name}${suffix}${labelText} ${value}\n`
  })
  return `# HELP mockdash_${name} ${help}\n# TYPE mockdash_${name} ${type}\n${lines.join('')}`
}

function durationSamples({ durations, totalMs }: TrafficCounts): Sample[] {
  let count = 0
  const buckets = durations.map((inBucket, at): Sample => {
    const bound = DURATION_BOUNDS[at]
    count += inBucket
    return [count, { le: bound ? bound / 1000 : '+Inf' }, '_bucket']
  })
  return [...buckets, [totalMs / 1000, {}, '_sum'], [count, {}, '_count']]
}

/** The counts since start-up, in Prometheus's text format. */
export function metricsText(traffic: TrafficCounts, openStreams: number): string {
  const routes = [...traffic.routes]
  const calls = routes.flatMap(([route, { calls }]) =>
    [...calls].flatMap(([source, byStatus]) =>
      [...byStatus].map(([status, count]): Sample => [count, { route, status, source }]),
    ),
  )
  const messages = routes.flatMap(([route, counts]) =>
    (['sent', 'received'] as const).flatMap((direction): Sample[] =>
      counts[direction] ? [[counts[direction], { route, direction }]] : [],
    ),
  )
  return [
    family('info', 'gauge', 'The version of mockdash.', [[1, { version: VERSION }]]),
    family('start_time_seconds', 'gauge', 'When the server started, in Unix time.', [
      [traffic.startedAt / 1000],
    ]),
    family('requests_total', 'counter', 'HTTP requests and RPC calls.', calls),
    family(
      'request_duration_seconds',
      'histogram',
      'The time until an answer began.',
      durationSamples(traffic),
    ),
    family('messages_total', 'counter', 'Messages of streams and subscriptions.', messages),
    family('open_streams', 'gauge', 'Streams and subscriptions that are open.', [[openStreams]]),
  ].join('')
}
