import { lazy } from '../../caching.js'
import { mapValues } from '../../objects.js'
import { type OwnAddress, valueAtAddress } from '../../own-urls.js'
import type { Session, World } from '../../world/index.js'
import { createHandle, WorldError, type WorldErrorKind } from '../../world/index.js'
import type { WorldAccess } from '../pipeline/call.js'
import { ownRefusal, Refusal } from '../validation/refusal.js'

/** A mistake in a mock or a test, or a limit of the mock, must not hide behind a declared body. */
const REFUSALS: Record<WorldErrorKind, { status: number; ownBody?: boolean }> = {
  'not-found': { status: 404 },
  conflict: { status: 409 },
  'not-one': { status: 406 },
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
function refusingHandle<Api>(
  open: (isWriting: boolean) => Session,
  address: () => OwnAddress,
): World<Api> {
  const methods = createHandle(open) as unknown as Record<string, Method>
  const refusing = mapValues(
    methods,
    (method): Method =>
      (...args) =>
        valueAtAddress(
          address(),
          withRefusals(() => method(...args)),
        ),
  )
  return refusing as unknown as World<Api>
}

/** `ctx.world`. Without state, a call still sees its own writes. */
export function worldOfCall(world: WorldAccess): World {
  const openSession = world.isStateless ? lazy(world.openSession) : world.openSession
  return refusingHandle(() => openSession(), world.address)
}

/** `server.world`, and the control API's. `access` is asked anew, since the scenario may change. */
export function worldOfScope<Api>(access: () => WorldAccess): World<Api> {
  return refusingHandle(
    (isWriting) => {
      const world = access()
      if (isWriting && world.isStateless) {
        throw ownRefusal(
          409,
          'This server is stateless and keeps no writes. Give it fixtures instead.',
        )
      }
      return world.openSession()
    },
    () => access().address(),
  )
}
