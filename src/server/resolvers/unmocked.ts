import type { Settings } from '../state/options.js'
import { ownRefusal } from '../validation/refusal.js'
import type { Resolver } from './resolver.js'

/** With `fallback: 'error'`, fails a call that no mock has answered. */
export const unmockedResolver = (fallback: Settings['fallback']): Resolver => ({
  name: 'unmocked',
  appliesTo: () => fallback === 'error',
  async answer({ operation: { name, key } }) {
    throw ownRefusal(
      500,
      `${name} (${key}) has no mock, and fallback is 'error'. Mock it with server.mock().`,
    )
  },
})
