import type { Operation } from '../../contract/index.js'
import { declaredReplies } from '../../contract/index.js'
import { placeOf, randomAt } from '../../fake/index.js'
import type { Conditions, Delay } from '../conditions/conditions.js'
import { delayRange } from '../conditions/conditions.js'
import { BUILT_IN_SCENARIOS } from '../conditions/scenarios.js'
import type { OnClose } from '../state/shutdown.js'
import { Refusal } from '../validation/refusal.js'
import type { Call } from './call.js'
import { sleep } from './sleep.js'
import type { Step } from './step.js'

/** Ends a call that is to get no answer at all. */
export class Dropped extends Error {}

/** A failure that was asked for. */
export class Fault extends Refusal {}

const builtInConditions = ({ scenario = '' }: Call): Conditions | undefined =>
  BUILT_IN_SCENARIOS.get(scenario)

function delayOf(call: Call): Delay | undefined {
  const { preferences, forced, scope } = call
  return (
    preferences.delay ?? forced?.delay ?? builtInConditions(call)?.delay ?? scope.condition('delay')
  )
}

/** A call whose answer was chosen never fails by chance. */
function errorRateOf(call: Call): number {
  const { preferences, forced, scope } = call
  const chosen =
    preferences.code ?? preferences.example ?? forced?.status ?? forced?.example ?? forced?.body
  if (chosen !== undefined) return 0
  return builtInConditions(call)?.errorRate ?? scope.condition('errorRate') ?? 0
}

/** Waits, but no longer than the client stays and the server runs. */
async function wait(ms: number, clientLeft: AbortSignal, onClose: OnClose): Promise<void> {
  if (clientLeft.aborted) return
  const waiting = new AbortController()
  const wake = (): void => waiting.abort()
  const stopListening = onClose(wake)
  clientLeft.addEventListener('abort', wake)
  await sleep(ms, waiting.signal)
  clientLeft.removeEventListener('abort', wake)
  stopListening()
}

/** One of the operation's declared server errors, else 500. */
function failureStatus({ definition }: Operation, random: () => number): number {
  const keys = definition.kind === 'call' ? [] : [...declaredReplies(definition).keys()]
  const declared = keys.filter((key) => /^5\d\d$/.test(key))
  return Number(declared[Math.floor(random() * declared.length)] ?? 500)
}

async function applyFaults(call: Call, onClose: OnClose): Promise<void> {
  const { operation, connection, forced } = call
  // Seeded by how often this operation was called, so that a run repeats however others interleave.
  const turn = call.scope.count(operation.key)
  const random = randomAt(placeOf(call.seed, 'fault', operation.key, turn))
  const fails = random() < errorRateOf(call)
  const shareOfRange = random()

  const delay = delayOf(call)
  if (delay) {
    const [min, max] = delayRange(delay)
    await wait(Math.round(min + shareOfRange * (max - min)), connection.signal(), onClose)
  }
  if (forced?.hang) {
    await wait(Number.POSITIVE_INFINITY, connection.signal(), onClose)
    throw new Dropped('Left hanging on purpose')
  }
  if (forced?.drop) throw new Dropped('Dropped on purpose')
  if (fails) {
    throw new Fault(
      failureStatus(operation, random),
      'Something went wrong on our side. Please try again.',
    )
  }
}

/** Delays, drops or fails a call where that was asked for. */
export const faultsStep = (onClose: OnClose): Step => ({
  name: 'faults',
  appliesTo: (call) =>
    Boolean(delayOf(call) || errorRateOf(call) || call.forced?.drop || call.forced?.hang),
  async answer(call, next) {
    await applyFaults(call, onClose)
    return next()
  },
})
