import type { ServerMocks } from '../mocks/server-mocks.js'
import type { Settings } from '../state/options.js'
import { exampleResolver } from './example.js'
import { fakeResolver } from './fake.js'
import { forcedResolver } from './forced.js'
import { mockResolver } from './mock.js'
import type { Resolver } from './resolver.js'
import { savedResolver } from './saved.js'
import { streamResolver } from './stream.js'
import { unmockedResolver } from './unmocked.js'
import { worldResolver } from './world.js'

/** The resolvers that every server has. Plugins add theirs. */
export function builtInResolvers(
  { auth, fallback, streamInterval }: Pick<Settings, 'auth' | 'fallback' | 'streamInterval'>,
  serverMocks: ServerMocks,
): Resolver[] {
  return [
    forcedResolver,
    mockResolver(serverMocks),
    unmockedResolver(fallback),
    streamResolver(streamInterval),
    savedResolver(Boolean(auth)),
    worldResolver,
    exampleResolver,
    fakeResolver,
  ]
}
