import { placeOf } from '../../fake/index.js'
import { deepMerge } from '../../objects.js'
import { echoesOf } from '../../world/index.js'
import {
  bodySchemaOf,
  describeProblem,
  fakeFor,
  placeOfCall,
  replyOf,
  successStatus,
} from '../data/fakes.js'
import { worldOfCall } from '../data/world.js'
import type { HookContext } from '../mocks/define-mocks.js'
import { mockReply } from '../mocks/reply.js'
import type { Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'

/** What the `setup`s of the layers in force built. Several are merged into one object. */
async function servicesOf({ layers }: Call): Promise<unknown> {
  const built = await Promise.all(
    layers.filter(({ options }) => options.setup).map((layer) => layer.services()),
  )
  return built.length === 1 ? built[0] : Object.assign({}, ...built.reverse())
}

function resultFaker(runtime: Runtime, call: Call): (overrides?: unknown) => unknown {
  let made = 0
  return (overrides) => {
    if (call.operation.definition.kind === 'stream')
      throw new Error(
        'A stream has no result to fake. Use ctx.fakeMessage() for one of its messages.',
      )
    const schema = bodySchemaOf(replyOf(call.operation, successStatus(call.operation)))
    if (!schema) return undefined
    const place = made++ ? placeOf(placeOfCall(call), made) : undefined
    const echoes = echoesOf(call.operation, call.inputs, schema)
    const echoing =
      echoes &&
      fakeFor(runtime, call, schema, { overrides: deepMerge(echoes, overrides ?? {}), place })
    if (echoing && overrides !== null && !echoing.problem) return echoing.value
    const result = fakeFor(runtime, call, schema, { overrides, place })
    if (result.problem) throw new Error(`ctx.fake(): ${describeProblem(result)}`)
    return result.value
  }
}

/** Hono knows only our catch-all route, so its `req.param()` is told of the path's parameters. */
function showParamsToHono({ connection: { context }, raw }: Call): void {
  const ours = Object.fromEntries(
    Object.entries(raw.param ?? {}).map(([name, value]) => [name, String(value)]),
  )
  const all: Record<string, string> = { ...context.req.param(), ...ours }
  Object.assign(context.req, { param: (name?: string) => (name === undefined ? all : all[name]) })
}

/** What every mock and hook is given. */
export async function createContext(runtime: Runtime, call: Call): Promise<HookContext> {
  const { operation, connection, inputs } = call
  if (call.raw.param) showParamsToHono(call)
  const parts = operation.service
    ? {}
    : { param: {}, query: {}, header: {}, cookie: {}, json: {}, form: {} }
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
