import type { FakeStyle } from '../../fake/index.js'
import type { Conditions } from './conditions.js'

/**
 * The scenarios that work for any contract. One of the user's with the same name adds its mocks to
 * it.
 */
export const BUILT_IN_SCENARIOS: ReadonlyMap<string, Conditions & { style?: FakeStyle }> = new Map([
  ['empty', { style: 'empty' }],
  ['errors', { errorRate: 1 }],
  ['slow', { delay: [1500, 3000] }],
  ['edge', { style: 'edge' }],
])

/** The style of the fakes under a scenario. */
export function fakeStyleOf(scenario: string | undefined): FakeStyle {
  return BUILT_IN_SCENARIOS.get(scenario ?? '')?.style ?? 'typical'
}
