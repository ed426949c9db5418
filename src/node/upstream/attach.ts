import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Runtime } from '../../server/runtime/runtime.js'
import { backEndUrl } from './back-end-url.js'
import { Recorder } from './har/recorder.js'
import { Replay } from './har/replay.js'
import type { UpstreamOptions } from './options.js'
import { Forwarder } from './proxy/forwarder.js'
import { Passthrough } from './proxy/passthrough.js'
import { ProxyUpstream } from './proxy/proxy.js'

function warnOfMocks(runtime: Runtime, passed: Set<string>): void {
  const layers = runtime.layers.inForce(runtime.options.scenario)
  const names = runtime.catalog.operations
    .filter(
      ({ key, service }) =>
        !service && passed.has(key) && layers.some(({ mocks }) => mocks.has(key)),
    )
    .map(({ name }) => name)
  if (names.length)
    runtime.warn(
      `A mock answers before the back end, unless it calls ctx.next(). Passed through, but mocked: ${names.join(', ')}`,
    )
}

/** Puts a recording and a real back end behind a runtime, in that order. */
export function attachUpstreams(
  runtime: Runtime,
  { proxy, passthrough = [], record, replay }: UpstreamOptions,
): void {
  if (!proxy && (record || passthrough.length))
    throw new RangeError(
      `${record ? 'record' : 'passthrough'} needs proxy, the URL of the real back end`,
    )
  const target = proxy ? backEndUrl(proxy) : undefined
  const passed = new Passthrough([passthrough].flat())
  warnOfMocks(runtime, passed.keysIn(runtime.catalog))
  const isFirstRecording =
    record && replay && resolve(record) === resolve(replay) && !existsSync(replay)
  if (replay && !isFirstRecording) runtime.upstreams.push(new Replay(runtime, replay, target))
  if (!target) return
  const recorder = record ? new Recorder(runtime, record) : undefined
  runtime.upstreams.push(new ProxyUpstream(new Forwarder(runtime, target, recorder), passed))
}
