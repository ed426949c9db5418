import type { Context } from 'hono'
import type { Inputs } from '../../contract/index.js'
import { successSchemaOf } from '../../contract/index.js'
import { placeOf } from '../../fake/index.js'
import type { Values } from '../../objects.js'
import { deepMerge, mapValues } from '../../objects.js'
import { valueAtAddress } from '../../own-urls.js'
import { echoesOf } from '../../world/index.js'
import { describeProblem, fakeFor, placeOfCall } from '../data/fakes.js'
import { worldOfCall } from '../data/world.js'
import type { HookContext } from '../mocks/define-mocks.js'
import type { MockLayer } from '../mocks/layer.js'
import { mockReply } from '../mocks/reply.js'
import type { Call } from '../pipeline/call.js'

/** What the `setup`s of the layers in force built. Several are merged into one object. */
async function servicesOf(layers: readonly MockLayer[]): Promise<unknown> {
  const withSetup = layers.filter(({ options }) => options.setup)
  const built = await Promise.all(withSetup.map((layer) => layer.services()))
  return built.length === 1 ? built[0] : Object.assign({}, ...built.reverse())
}

/** `ctx.fake`. Each use within one call gives another value. */
function resultFaker(call: Call): (overrides?: unknown) => unknown {
  const { operation } = call
  let made = 0
  return (overrides) => {
    if (operation.definition.kind === 'stream') {
      throw new Error(
        'A stream has no result to fake. Use ctx.fakeMessage() for one of its messages.',
      )
    }
    const schema = successSchemaOf(operation)
    if (!schema) return undefined
    made++
    const place = made > 1 ? placeOf(placeOfCall(call), made) : undefined
    const echoes = echoesOf(operation, call.inputs, schema)
    if (echoes && overrides !== null) {
      const echoing = fakeFor(call, schema, {
        overrides: deepMerge(echoes, overrides ?? {}),
        place,
      })
      if (!echoing.problem) return valueAtAddress(call.address(), echoing.value)
    }
    const result = fakeFor(call, schema, { overrides, place })
    if (result.problem) throw new Error(`ctx.fake(): ${describeProblem(result)}`)
    return valueAtAddress(call.address(), result.value)
  }
}

/** Hono knows only our catch-all route, so its `req.param()` is told of the path's parameters. */
function showParamsToHono({ req }: Context, params: Values): void {
  const all: Record<string, string> = {
    ...req.param(),
    ...mapValues(params, (value) => String(value)),
  }
  Object.assign(req, { param: (name?: string) => (name === undefined ? all : all[name]) })
}

const emptyRequestParts = (): Inputs => ({
  param: {},
  query: {},
  header: {},
  cookie: {},
  json: {},
  form: {},
})

/** What every mock and hook is given. */
export async function createContext(call: Call): Promise<HookContext> {
  const { operation, connection, inputs, raw } = call
  if (raw.param) showParamsToHono(connection.context, raw.param)
  const emptyParts = operation.service ? {} : emptyRequestParts()
  return {
    name: operation.name,
    endpoint: operation.source,
    inputs: { ...emptyParts, ...inputs } as HookContext['inputs'],
    raw,
    auth: call.auth,
    services: await servicesOf(call.layers),
    state: Object.fromEntries(new URLSearchParams(connection.context.req.header('web-state'))),
    world: worldOfCall(call.world),
    honoContext: connection.context,
    grant(claims) {
      connection.claims = { ...connection.claims, ...claims }
    },
    reply: mockReply,
    fake: resultFaker(call),
  }
}
