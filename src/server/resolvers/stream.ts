import { pushFakes } from '../streams/push-fakes.js'
import type { Resolver } from './resolver.js'

/** Starts the faked messages of a stream or subscription. A subscription also has a result. */
export const streamResolver = (intervalMs: number | undefined): Resolver => ({
  name: 'stream',
  appliesTo: ({ channel }) => channel !== undefined,
  async answer({ channel, operation }, next) {
    if (channel) pushFakes(channel, intervalMs)
    return operation.service ? next() : { status: 200, source: 'fake' }
  },
})
