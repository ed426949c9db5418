import { Hono } from 'hono'
import { explainOperation, explainResource } from '../../world/index.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { RouteDescriber, summaryOf, writerOf } from './describe-routes.js'
import type { ControlEnv } from './env.js'
import { listedParams } from './listed-params.js'
import { jsonResult, operationNamed } from './responses.js'

/** The routes that describe the contract. */
export function contractRoutes({
  settings,
  api,
  faker,
  calls,
}: Pick<Runtime, 'settings' | 'api' | 'faker' | 'calls'>): Hono<ControlEnv> {
  const app = new Hono<ControlEnv>()

  app.get('/routes', () => jsonResult<'GET /routes'>(api.current.catalog.operations.map(summaryOf)))

  app.get('/routes/:route', async (context) => {
    const { catalog } = api.current
    const operation = await operationNamed(catalog, context.req.param('route'))
    const params = listedParams(calls.worldIn(context.var.scope), operation)
    const describer = new RouteDescriber(operation, catalog, faker, params)
    return jsonResult<'GET /routes/:route'>(await describer.describe(settings.base))
  })

  app.get('/explain/routes/:route', async (context) => {
    const { catalog, engine } = api.current
    const operation = await operationNamed(catalog, context.req.param('route'))
    return jsonResult<'GET /explain/routes/:route'>(explainOperation(engine.model, operation))
  })

  app.get('/explain/resources', () => {
    const resources = api.current.engine.model.resources()
    return jsonResult<'GET /explain/resources'>(resources.map(explainResource))
  })

  app.get('/schemas/:name', (context) => {
    const name = context.req.param('name')
    const schema = writerOf(api.current.catalog).component(name)
    if (schema) return jsonResult<'GET /schemas/:name'>(schema)
    throw new Refusal(
      404,
      `No route that was read refers to a schema "${name}". openapi.json has them all.`,
    )
  })

  return app
}
