import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { PluginFactory, ServerHost } from '../../server/index.js'
import { backEndUrl } from './back-end-url.js'
import { Recorder } from './har/recorder.js'
import { replayPlugin } from './har/replay.js'
import type { UpstreamOptions } from './options.js'
import { Forwarder } from './proxy/forwarder.js'
import { Passthrough } from './proxy/passthrough.js'
import { proxyPlugin } from './proxy/proxy.js'

function warnOfMocks(
  { api, settings, warn }: Pick<ServerHost, 'api' | 'settings' | 'warn'>,
  passthrough: Passthrough,
): void {
  const { catalog, layers } = api()
  const passed = passthrough.keysIn(catalog)
  const isMocked = (key: string): boolean =>
    layers.inForce(settings.scenario).some(({ mocks }) => mocks.has(key))
  const both = catalog.operations.filter(
    ({ key, service }) => !service && passed.has(key) && isMocked(key),
  )
  if (!both.length) return
  const names = both.map(({ name }) => name).join(', ')
  warn(
    `A mock answers before the back end, unless it calls ctx.next(). Passed through, but mocked: ${names}`,
  )
}

/** The plugins for a recording and a real back end, in that order. */
export function upstreamPlugins({
  proxy,
  passthrough = [],
  record,
  replay,
}: UpstreamOptions): PluginFactory[] {
  if (!proxy && (record || passthrough.length)) {
    throw new RangeError(
      `${record ? 'record' : 'passthrough'} needs proxy, the URL of the real back end`,
    )
  }
  const backEnd = proxy ? backEndUrl(proxy) : undefined
  const plugins: PluginFactory[] = []
  const isFirstRecording =
    record && replay && resolve(record) === resolve(replay) && !existsSync(replay)
  if (replay && !isFirstRecording) plugins.push((server) => replayPlugin(server, replay, backEnd))
  if (!backEnd) return plugins
  plugins.push((server) => {
    const passed = new Passthrough([passthrough].flat())
    warnOfMocks(server, passed)
    const recorder = record ? new Recorder(server, record) : undefined
    return proxyPlugin(new Forwarder(server, backEnd, recorder), passed)
  })
  return plugins
}
