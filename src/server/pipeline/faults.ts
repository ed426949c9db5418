import { declaredReplies } from '../../contract/index.js'
import { placeOf, randomAt } from '../../fake/index.js'
import type { Runtime } from '../runtime/runtime.js'
import { delayRange, type Forced } from '../steering/conditions.js'
import { BUILT_IN_SCENARIOS } from '../steering/scenarios.js'
import { Refusal } from '../validation/refusal.js'
import type { Call } from './call.js'
import { sleep } from './sleep.js'

/** Ends a call that is to get no answer at all. */
export class Dropped extends Error {}

/** A failure that was asked for. */
export class Fault extends Refusal {}

/** What a call is made to do: in its scope, else in the shared one, else by its mocks' `force`. */
export function forcedOn(
  runtime: Runtime,
  { scope, operation: { key }, layers }: Call,
): Forced | undefined {
  return (
    scope.forced.get(key) ??
    runtime.scopes.shared.forced.get(key) ??
    layers.find(({ forced }) => forced.has(key))?.forced.get(key)
  )
}

async function wait(runtime: Runtime, call: Call, ms: number): Promise<void> {
  const waiting = new AbortController()
  const wake = (): void => waiting.abort()
  const left = call.connection.signal()
  runtime.onClose.add(wake)
  left.addEventListener('abort', wake)
  if (!left.aborted) await sleep(ms, waiting.signal)
  left.removeEventListener('abort', wake)
  runtime.onClose.delete(wake)
}

function failureStatus({ operation: { definition } }: Call, random: () => number): number {
  const declared =
    definition.kind === 'call'
      ? []
      : [...declaredReplies(definition).keys()].filter((key) => /^5\d\d$/.test(key))
  return Number(declared[Math.floor(random() * declared.length)] ?? 500)
}

async function suffer(
  runtime: Runtime,
  call: Call,
  { delay, drop, hang }: Forced,
  errorRate: number,
): Promise<void> {
  // Seeded by how often this operation was called, so that a run repeats however others interleave.
  const { key } = call.operation
  const random = randomAt(placeOf(call.seed, 'fault', key, call.scope.count(key)))
  const [fails, share] = [random() < errorRate, random()]
  if (delay) {
    const [min, max] = delayRange(delay)
    await wait(runtime, call, Math.round(min + share * (max - min)))
  }
  if (hang) await wait(runtime, call, Number.POSITIVE_INFINITY)
  if (drop || hang) throw new Dropped(hang ? 'Left hanging on purpose' : 'Dropped on purpose')
  if (fails)
    throw new Fault(
      failureStatus(call, random),
      'Something went wrong on our side. Please try again.',
    )
}

/** Delays or fails a call where that was asked for. Gives no promise where there is nothing to do. */
export function applyFaults(
  runtime: Runtime,
  call: Call,
  forced: Forced | undefined,
): Promise<void> | undefined {
  const { scope, scenario, preferences } = call
  const ofScenario = scenario === undefined ? undefined : BUILT_IN_SCENARIOS.get(scenario)
  const delay =
    preferences.delay ?? forced?.delay ?? ofScenario?.delay ?? runtime.condition(scope, 'delay')
  const isDecided =
    preferences.code ?? preferences.example ?? forced?.status ?? forced?.example ?? forced?.body
  const errorRate =
    isDecided === undefined
      ? (ofScenario?.errorRate ?? runtime.condition(scope, 'errorRate') ?? 0)
      : 0
  return delay || errorRate || forced?.drop || forced?.hang
    ? suffer(runtime, call, { ...forced, delay }, errorRate)
    : undefined
}
