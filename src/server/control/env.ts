import type { NodeBindings } from '../request/context.js'
import type { Scope } from '../state/scopes.js'

/** What the control API's handlers find in their context. */
export interface ControlEnv {
  Bindings: NodeBindings & {
    /** The percent-encoded path below `/__mockdash`. */
    controlPath: string
  }
  Variables: { scope: Scope }
}

/** The scope that a request is confined to. One that names none is about the whole server. */
export const namedScope = (scope: Scope): Scope | undefined => (scope.name ? scope : undefined)
