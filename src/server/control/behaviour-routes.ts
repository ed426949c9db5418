import { Hono } from 'hono'
import { createMiddleware } from 'hono/factory'
import type { Operation } from '../../contract/index.js'
import { apiConfigOf, type Catalog, selectOperations } from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import { VERSION } from '../../version.js'
import { loginToTry } from '../auth/accounts.js'
import { headersFor } from '../auth/sign-in.js'
import { signToken } from '../auth/tokens.js'
import { checkForced, checkForcedBody } from '../conditions/check-forced.js'
import type { Conditions } from '../conditions/conditions.js'
import type { Runtime } from '../runtime/runtime.js'
import type { LoadedApi } from '../state/loaded-api.js'
import type { Scope } from '../state/scopes.js'
import { emit } from '../streams/emit.js'
import { ClaimsBody, ConditionsBody, ForcedBody, MessageBody, SignInBody } from './bodies.js'
import type { ControlEnv } from './env.js'
import { namedScope } from './env.js'
import { jsonResult, noContent, operationNamed, refusingWith } from './responses.js'
import type { ForcedRoute, ServerState } from './types.js'
import { validBody } from './validators.js'

type Server = Pick<Runtime, 'settings' | 'api' | 'state' | 'calls'>

const conditionsOf = (scope: Scope): Conditions => ({
  scenario: scope.condition('scenario') || undefined,
  delay: scope.condition('delay'),
  errorRate: scope.condition('errorRate'),
})

function forcedRoutes({ catalog, layers }: LoadedApi, scope: Scope): ForcedRoute[] {
  const layersInForce = layers.inForce(scope.condition('scenario'))
  return catalog.operations.flatMap(({ name, key }) => {
    const found = scope.forcedOn(key, layersInForce)
    return found ? { name, key, ...found } : []
  })
}

/** A key means that one operation, even where a stream shares its route. */
function operationsFor(catalog: Catalog, pattern: string): Operation[] {
  const exact = catalog.operations.find(({ key }) => key === pattern)
  return exact ? [exact] : selectOperations(catalog, pattern)
}

function describeServer({ settings, api, state }: Server, scope: Scope): ServerState {
  const { catalog, layers } = api.current
  return {
    version: VERSION,
    startedAt: state.counts.startedAt,
    revision: api.revision,
    worldRevision: scope.writes.revision,
    loadError: api.loadError,
    base: settings.base,
    apis: catalog.contracts
      .map(apiConfigOf)
      .map(({ title, version, description }) => ({ title, version, description })),
    auth: !!settings.auth,
    scenarios: layers.scenarioNames(),
    conditions: conditionsOf(scope),
    forced: forcedRoutes(api.current, scope),
  }
}

/** The routes that say and change how the server behaves. */
export function behaviourRoutes(server: Server): Hono<ControlEnv> {
  const { settings, api, state } = server
  const app = new Hono<ControlEnv>()

  // These two run before a body is read, so a wrong name is a 404 whatever the body holds.
  const withOperations = createMiddleware<{ Variables: { operations: Operation[] } }>(
    async (context, next) => {
      const pattern = context.req.param('route') ?? ''
      context.set(
        'operations',
        await refusingWith(404, () => operationsFor(api.current.catalog, pattern)),
      )
      await next()
    },
  )
  const withOperation = createMiddleware<{ Variables: { operation: Operation } }>(
    async (context, next) => {
      const name = context.req.param('route') ?? ''
      context.set('operation', await operationNamed(api.current.catalog, name))
      await next()
    },
  )

  app.get('/ping', () => {
    const uptime = (Date.now() - state.counts.startedAt) / 1000
    return jsonResult<'GET /ping'>({ name: 'mockdash', version: VERSION, uptime })
  })

  app.get('/state', (context) =>
    jsonResult<'GET /state'>(describeServer(server, context.var.scope)),
  )

  app.get('/conditions', (context) =>
    jsonResult<'GET /conditions'>(conditionsOf(context.var.scope)),
  )

  app.patch('/conditions', validBody(ConditionsBody), async (context) => {
    const { scope } = context.var
    const changes = mapValues(context.req.valid('json'), (value) => value ?? undefined)
    await refusingWith(400, () => scope.configure(changes, api.current.layers))
    return jsonResult<'PATCH /conditions'>(conditionsOf(scope))
  })

  app.get('/forced', (context) =>
    jsonResult<'GET /forced'>(forcedRoutes(api.current, context.var.scope)),
  )

  app.delete('/forced', (context) => {
    context.var.scope.clearForced()
    return noContent()
  })

  app.put('/forced/:route', withOperations, validBody(ForcedBody), async (context) => {
    const { scope, operations } = context.var
    const forced = context.req.valid('json')
    await refusingWith(400, async () => {
      for (const operation of operations) {
        checkForced(operation, forced)
        await checkForcedBody(operation, forced)
      }
    })
    for (const { key } of operations) scope.force(key, forced)
    return jsonResult<'PUT /forced/:route'>(
      operations.map(({ name, key }) => ({ name, key, forced, from: 'scope' })),
    )
  })

  app.delete('/forced/:route', withOperations, (context) => {
    const { scope, operations } = context.var
    for (const { key } of operations) scope.clearForced(key)
    return noContent()
  })

  app.post('/emit/:route', withOperation, validBody(MessageBody), async (context) => {
    const { scope, operation } = context.var
    const message = context.req.valid('json')
    const clients = await refusingWith(400, () =>
      emit(state.channels, operation, [message], namedScope(scope)),
    )
    return jsonResult<'POST /emit/:route'>({ clients })
  })

  app.post('/reset', (context) => {
    state.reset(namedScope(context.var.scope))
    return noContent()
  })

  // This is the dashboard's own, and no part of the control API that users may rely on.
  app.get('/dashboard/login', (context) => {
    const login = loginToTry(server.calls.worldIn(context.var.scope))
    return jsonResult<'GET /dashboard/login'>({ login })
  })

  app.post('/sign-in', validBody(SignInBody), async (context) => {
    const world = server.calls.worldIn(context.var.scope)
    const headers = await headersFor(world, settings, context.req.valid('json').user)
    return jsonResult<'POST /sign-in'>({ headers })
  })

  app.post('/token', validBody(ClaimsBody), async (context) => {
    const token = await signToken(settings.seed, context.req.valid('json'))
    return jsonResult<'POST /token'>({ token })
  })

  return app
}
