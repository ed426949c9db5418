import { mapValues } from '../../objects.js'
import type { Session, World } from '../../world/index.js'
import { createHandle, WorldError, type WorldErrorKind, Writes } from '../../world/index.js'
import type { Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import type { Scope } from '../state/scopes.js'
import { NO_PREFERENCES } from '../steering/preferences.js'
import { BUILT_IN_SCENARIOS } from '../steering/scenarios.js'
import { pushChange } from '../streams/live.js'
import { Refusal } from '../validation/refusal.js'
import { ignoresExamples } from './fakes.js'

/** What decides which world a call sees. */
type Standpoint = Pick<Call, 'scope' | 'seed' | 'scenario' | 'style' | 'layers' | 'preferences'>

export function sessionFor(runtime: Runtime, call: Standpoint): Session {
  const { scope, seed, scenario = '', style, layers } = call
  const { stateless, strictIds = false } = runtime.options
  const writes = stateless ? new Writes() : scope.writes
  return runtime.engine.openSession({
    seed,
    style,
    examples: !ignoresExamples(runtime, call),
    strictIds,
    writes,
    fixturesKey: scenario,
    fixtures() {
      const base = runtime.layers.inForce(undefined)
      return layers
        .filter((layer) => style !== 'empty' || !base.includes(layer))
        .map(({ data }) => data)
    },
    onChange: (change) => pushChange(runtime, scope, change),
  })
}

/** A mistake in a mock or a test, or a limit of the mock, must not hide behind a declared body. */
const REFUSALS: Record<WorldErrorKind, { status: number; ownBody?: boolean }> = {
  'not-found': { status: 404 },
  conflict: { status: 409 },
  invalid: { status: 400 },
  full: { status: 507, ownBody: true },
  'unknown-resource': { status: 404, ownBody: true },
  'missing-parent': { status: 400, ownBody: true },
}

/** Runs something in the world, and turns the world's errors into refusals. */
export function withRefusals<Result>(run: () => Result): Result {
  try {
    return run()
  } catch (error) {
    if (!(error instanceof WorldError)) throw error
    const { status, ownBody } = REFUSALS[error.kind]
    throw new Refusal(status, error.message, { issues: error.issues, ownBody })
  }
}

type Method = (...args: unknown[]) => unknown

/** A handle whose errors have a `status`, as hooks and the control API expect. */
function refusingHandle<Api>(open: (isWriting: boolean) => Session): World<Api> {
  const methods = createHandle(open) as unknown as Record<string, Method>
  const refusing = mapValues(
    methods,
    (method): Method =>
      (...args) =>
        withRefusals(() => method(...args)),
  )
  return refusing as unknown as World<Api>
}

/** `ctx.world`. Without state, a call still sees its own writes. */
export function worldOfCall(runtime: Runtime, call: Call): World {
  let session: Session | undefined
  return refusingHandle(() => {
    if (!session || !runtime.options.stateless) session = sessionFor(runtime, call)
    return session
  })
}

/** The world as the requests of a scope see it. */
export const worldIn = <Api>(runtime: Runtime, scope: Scope): World<Api> =>
  refusingHandle((isWriting) => {
    if (isWriting && runtime.options.stateless)
      throw new Refusal(
        409,
        'This server is stateless and keeps no writes. Give it fixtures instead.',
        {
          ownBody: true,
        },
      )
    const scenario = runtime.condition(scope, 'scenario')
    const style = (scenario && BUILT_IN_SCENARIOS.get(scenario)?.style) || 'typical'
    const layers = runtime.layers.inForce(scenario)
    return sessionFor(runtime, {
      scope,
      seed: runtime.seed,
      scenario,
      style,
      layers,
      preferences: NO_PREFERENCES,
    })
  })
