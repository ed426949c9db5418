import { createHandle } from '../world/handle.js'
import type { Session } from '../world/records/collection.js'
import { Writes } from '../world/records/writes.js'
import type { World } from '../world/types.js'
import type { Call } from './call.js'
import { ignoresExamples } from './generate.js'
import { NO_PREFERENCES } from './preferences.js'
import { Refusal } from './refusal.js'
import type { Runtime } from './runtime.js'
import { BUILT_IN_SCENARIOS } from './scenarios.js'
import type { Scope } from './scopes.js'
import { pushChange } from './streams/live.js'

/** What decides which world a call sees. */
type Standpoint = Pick<Call, 'scope' | 'seed' | 'scenario' | 'style' | 'layers' | 'preferences'>

export function sessionFor(runtime: Runtime, call: Standpoint): Session {
  const { scope, seed, scenario = '', style, layers } = call
  const { stateless, strictIds = false } = runtime.options
  const writes = stateless ? new Writes() : scope.writes
  const variant = { seed, style, examples: !ignoresExamples(runtime, call) }
  const pristine = runtime.engine.pristineFor(variant, writes, scenario, () => {
    const base = runtime.layers.inForce(undefined)
    return layers
      .filter((layer) => style !== 'empty' || !base.includes(layer))
      .map(({ data }) => data)
  })
  return { pristine, writes, strictIds, onChange: (change) => pushChange(runtime, scope, change) }
}

/** `ctx.world`. Without state, a call still sees its own writes. */
export function worldOfCall(runtime: Runtime, call: Call): World {
  let session: Session | undefined
  return createHandle(() => {
    if (!session || !runtime.options.stateless) session = sessionFor(runtime, call)
    return session
  })
}

/** The world as the requests of a scope see it. */
export const worldIn = <Api>(runtime: Runtime, scope: Scope): World<Api> =>
  createHandle((isWriting) => {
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
