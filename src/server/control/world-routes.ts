import type { Context, MiddlewareHandler } from 'hono'
import { Hono } from 'hono'
import * as z from 'zod/v4'
import type { Values } from '../../objects.js'
import type { Within, World } from '../../world/index.js'
import { worldOfScope } from '../data/world.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { RecordBody, RecordsBody } from './bodies.js'
import { writerOf } from './describe-routes.js'
import type { ControlEnv } from './env.js'
import { jsonResult, noContent } from './responses.js'
import { validBody, validQuery, wholeNumber } from './validators.js'

type ControlContext = Context<ControlEnv>

const PARENT = 'parent.'

const PageQuery = z.object({ offset: wholeNumber('offset'), limit: wholeNumber('limit') })

/** The parents that a request names, as `?parent.<param>=`. */
function withinOf({ req }: ControlContext): Within {
  const pairs = Object.entries(req.query()).filter(([key]) => key.startsWith(PARENT))
  const parents = pairs.map(([key, value]) => [key.slice(PARENT.length), value])
  return { parent: Object.fromEntries(parents) }
}

/** JSON has no way to say "remove this property", so `?unset=` does. */
function withUnset({ req }: ControlContext, values: Values): Values {
  const unset = (req.queries('unset') ?? []).map((property) => [property, undefined])
  return { ...values, ...Object.fromEntries(unset) }
}

/** The routes that read and write records. */
export function worldRoutes({ api, calls }: Pick<Runtime, 'api' | 'calls'>): Hono<ControlEnv> {
  const app = new Hono<ControlEnv>()
  const worldOf = (context: ControlContext): World =>
    worldOfScope(() => calls.worldIn(context.var.scope, new URL(context.req.url).origin))

  const onlySingletons: MiddlewareHandler<ControlEnv> = async (context, next) => {
    const name = context.req.param('resource')
    const resources = worldOf(context).resources()
    if (!resources.some((resource) => resource.name === name && resource.isSingleton)) {
      throw new Refusal(
        404,
        `${name} is no resource of a single record. Add the record's id to the path.`,
      )
    }
    await next()
  }

  app.get('/world', (context) => {
    const { write } = writerOf(api.current.catalog)
    const resources = worldOf(context).resources()
    return jsonResult<'GET /world'>(
      resources.map((resource) => ({ ...resource, schema: write(resource.schema) })),
    )
  })

  app.get('/world/:resource', validQuery(PageQuery), (context) => {
    const { resource } = context.req.param()
    const world = worldOf(context)
    const within = withinOf(context)
    const records = world.list(resource, { ...within, ...context.req.valid('query') })
    return jsonResult<'GET /world/:resource'>({ records, total: world.count(resource, within) })
  })

  app.post('/world/:resource', validBody(RecordBody), (context) => {
    const { resource } = context.req.param()
    const record = worldOf(context).create(resource, context.req.valid('json'), withinOf(context))
    return jsonResult<'POST /world/:resource'>(record)
  })

  app.put('/world/:resource', validBody(RecordsBody), (context) => {
    worldOf(context).replace(context.req.param('resource'), context.req.valid('json'))
    return noContent()
  })

  app.patch('/world/:resource', onlySingletons, validBody(RecordBody), (context) => {
    const { resource } = context.req.param()
    const values = withUnset(context, context.req.valid('json'))
    const record = worldOf(context).update(resource, '', values, withinOf(context))
    return jsonResult<'PATCH /world/:resource'>(record)
  })

  app.get('/world/:resource/:id', (context) => {
    const { resource, id } = context.req.param()
    const record = worldOf(context).get(resource, id, withinOf(context))
    if (record) return jsonResult<'GET /world/:resource/:id'>(record)
    throw new Refusal(404, `${resource} has no record with the id ${id}`, {
      issues: [{ in: 'param', path: ['id'], message: 'No such record' }],
    })
  })

  app.patch('/world/:resource/:id', validBody(RecordBody), (context) => {
    const { resource, id } = context.req.param()
    const values = withUnset(context, context.req.valid('json'))
    const record = worldOf(context).update(resource, id, values, withinOf(context))
    return jsonResult<'PATCH /world/:resource/:id'>(record)
  })

  app.delete('/world/:resource/:id', (context) => {
    const { resource, id } = context.req.param()
    worldOf(context).remove(resource, id, withinOf(context))
    return noContent()
  })

  app.post('/reset/world', (context) => {
    worldOf(context).reset()
    return noContent()
  })

  app.post('/reset/world/:resource', (context) => {
    worldOf(context).reset(context.req.param('resource'))
    return noContent()
  })

  return app
}
