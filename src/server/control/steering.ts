import * as z from 'zod'
import { apiConfigOf } from '../../contract/contract.js'
import type { Operation } from '../../contract/operation.js'
import { selectOperations } from '../../contract/targets.js'
import { mapValues } from '../../objects.js'
import { VERSION } from '../../version.js'
import { signToken } from '../auth/tokens.js'
import { checkForced, checkForcedBody } from '../resolvers/forced.js'
import type { Conditions, Forced } from '../steering/conditions.js'
import { emit } from '../streams/emit.js'
import {
  type ControlCall,
  type Handlers,
  namedScope,
  operationNamed,
  readJsonBody,
  readValidBody,
  refusingWith,
} from './handler.js'
import type { ControlRoute, ForcedRoute, ServerState } from './types.js'

const Delay = z.union([z.number(), z.string(), z.tuple([z.number(), z.number()])], {
  error: 'Expected milliseconds, such as 200, "100-800" or [100, 800]',
})

/** An object that names the keys it knows when it meets another. */
const known = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `Unknown: ${issue.keys.join(', ')}. Known: ${Object.keys(shape).join(', ')}`
        : undefined,
  })

const Changes = known({
  scenario: z.string().nullish(),
  delay: Delay.nullish(),
  errorRate: z.number().nullish(),
})

const ForcedBody = known({
  status: z.number(),
  body: z.unknown(),
  example: z.string(),
  delay: Delay,
  drop: z.boolean(),
  hang: z.boolean(),
  cutAfter: z.number(),
}).partial()

const TokenClaims = z
  .looseObject({ sub: z.string(), roles: z.array(z.string()), scope: z.string(), exp: z.number() })
  .partial()

const conditionsOf = ({ runtime, scope }: ControlCall): Conditions => ({
  scenario: runtime.condition(scope, 'scenario') || undefined,
  delay: runtime.condition(scope, 'delay'),
  errorRate: runtime.condition(scope, 'errorRate'),
})

/** What is forced in a scope, in the order of precedence that calls follow. */
function forcedRoutes({ runtime, scope }: ControlCall): ForcedRoute[] {
  const layers = runtime.layers.inForce(runtime.condition(scope, 'scenario'))
  const sources: (readonly [ForcedRoute['from'], Map<string, Forced>])[] = [
    ['scope', scope.forced],
    ['shared', runtime.scopes.shared.forced],
    ...layers.map(({ forced }) => ['mocks', forced] as const),
  ]
  return runtime.catalog.operations.flatMap(({ name, key }) => {
    const [from, forced] = sources.find(([, byKey]) => byKey.has(key)) ?? []
    return from && forced ? { name, key, forced: forced.get(key) as Forced, from } : []
  })
}

/** A key means that one operation, even where a stream shares its route. */
function selected({
  runtime: { catalog },
  params: { route = '' },
}: ControlCall): Promise<Operation[]> {
  const exact = catalog.operations.find(({ key }) => key === route)
  return refusingWith(404, () => (exact ? [exact] : selectOperations(catalog, route)))
}

function stateOf(call: ControlCall): ServerState {
  const { tally, revision, loadError, catalog, options, layers } = call.runtime
  return {
    version: VERSION,
    startedAt: tally.startedAt,
    revision,
    worldRevision: call.scope.writes.revision,
    loadError,
    base: call.runtime.base,
    apis: catalog.contracts
      .map(apiConfigOf)
      .map(({ title, version, description }) => ({ title, version, description })),
    auth: !!options.auth,
    scenarios: layers.scenarioNames(),
    conditions: conditionsOf(call),
    forced: forcedRoutes(call),
  }
}

type Steering =
  | Extract<
      ControlRoute,
      `${string} /${'ping' | 'state' | 'conditions' | 'forced' | 'emit' | 'token'}${string}`
    >
  | 'POST /reset'

/** The routes that say and change how the server behaves. */
export const steeringHandlers: Handlers<Steering> = {
  'GET /ping': ({ runtime }) => ({
    name: 'mockdash',
    version: VERSION,
    uptime: (Date.now() - runtime.tally.startedAt) / 1000,
  }),
  'GET /state': stateOf,
  'GET /conditions': conditionsOf,
  async 'PATCH /conditions'(call) {
    const changes = mapValues(await readValidBody(call, Changes), (value) => value ?? undefined)
    await refusingWith(400, () => call.runtime.configure(call.scope, changes))
    return conditionsOf(call)
  },
  'GET /forced': forcedRoutes,
  'DELETE /forced': ({ scope }) => void scope.forced.clear(),
  async 'PUT /forced/:route'(call) {
    const [operations, forced] = [await selected(call), await readValidBody(call, ForcedBody)]
    await refusingWith(400, async () => {
      for (const operation of operations) {
        checkForced(operation, forced)
        await checkForcedBody(operation, forced)
      }
    })
    for (const { key } of operations) call.scope.forced.set(key, forced)
    return operations.map(({ name, key }) => ({ name, key, forced, from: 'scope' }))
  },
  async 'DELETE /forced/:route'(call) {
    for (const { key } of await selected(call)) call.scope.forced.delete(key)
  },
  async 'POST /emit/:route'(call) {
    const [operation, message] = [
      await operationNamed(call.runtime, call.params.route),
      await readJsonBody(call),
    ]
    return {
      clients: await refusingWith(400, () =>
        emit(call.runtime, operation, [message], namedScope(call)),
      ),
    }
  },
  'POST /reset': (call) => void call.runtime.reset(namedScope(call)),
  'POST /token': async (call) => ({
    token: await signToken(call.runtime, await readValidBody(call, TokenClaims)),
  }),
}
