import { placeOf } from '../../fake/place.js'
import type { Call } from '../call.js'
import { bodySchemaOf, describeProblem, fakeFor, placeOfCall, replyOf, successStatus } from '../generate.js'
import type { Runtime } from '../runtime.js'
import { worldOfCall } from '../world.js'
import type { HookContext } from './define-mocks.js'
import { mockReply } from './reply.js'

/** What the `setup`s of the layers in force built. Several are merged into one object. */
async function servicesOf({ layers }: Call): Promise<unknown> {
  const built = await Promise.all(layers.filter(({ options }) => options.setup).map((layer) => layer.services()))
  return built.length === 1 ? built[0] : Object.assign({}, ...built.reverse())
}

function resultFaker(runtime: Runtime, call: Call): (overrides?: unknown) => unknown {
  let made = 0
  return (overrides) => {
    const schema = bodySchemaOf(replyOf(call.operation, successStatus(call.operation)))
    if (!schema) return undefined
    const place = made++ ? placeOf(placeOfCall(call), made) : undefined
    const result = fakeFor(runtime, call, schema, { overrides, place })
    if (result.problem) throw new Error(`ctx.fake(): ${describeProblem(result)}`)
    return result.value
  }
}

/** What every mock and hook is given. */
export async function createContext(runtime: Runtime, call: Call): Promise<HookContext> {
  const { operation, connection, inputs } = call
  const parts = operation.service ? {} : { param: {}, query: {}, header: {}, cookie: {}, json: {}, form: {} }
  return {
    name: operation.name,
    endpoint: operation.source,
    inputs: { ...parts, ...inputs } as HookContext['inputs'],
    raw: call.raw,
    auth: call.auth,
    services: await servicesOf(call),
    state: Object.fromEntries(new URLSearchParams(connection.context.req.header('web-state'))),
    world: worldOfCall(runtime, call),
    honoContext: connection.context,
    grant(claims) {
      connection.claims = { ...connection.claims, ...claims }
    },
    reply: mockReply,
    fake: resultFaker(runtime, call),
  }
}
