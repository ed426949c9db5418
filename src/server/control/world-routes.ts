import * as z from 'zod'
import type { Values } from '../../objects.js'
import type { Within, World } from '../../world/index.js'
import { worldIn } from '../data/world.js'
import { Refusal } from '../validation/refusal.js'
import { writerOf } from './describe-routes.js'
import { type ControlCall, type Handlers, readValidBody, wholeNumber } from './handler.js'
import type { ControlRoute } from './types.js'

const PARENT = 'parent.'

const RecordValues = z.record(z.string(), z.unknown(), {
  error: 'Expected an object of properties',
})

/** The world of a request's scope, and the place in it that its path and its `?parent.<param>=` name. */
function locate({ runtime, scope, params, context }: ControlCall): {
  world: World
  name: string
  id: string
  within: Within
} {
  const parents = Object.entries(context.req.query()).filter(([key]) => key.startsWith(PARENT))
  const parent = Object.fromEntries(
    parents.map(([key, value]) => [key.slice(PARENT.length), value]),
  )
  return {
    world: worldIn(runtime, scope),
    name: params.resource ?? '',
    id: params.id ?? '',
    within: { parent },
  }
}

/** JSON has no way to say "remove this property", so `?unset=` does. */
async function update(call: ControlCall): Promise<Values> {
  const { world, name, id, within } = locate(call)
  if (!id && !world.resources().some((resource) => resource.name === name && resource.isSingleton))
    throw new Refusal(
      404,
      `${name} is no resource of a single record. Add the record's id to the path.`,
    )
  const unset = Object.fromEntries(
    (call.context.req.queries('unset') ?? []).map((property) => [property, undefined]),
  )
  return world.update(name, id, { ...(await readValidBody(call, RecordValues)), ...unset }, within)
}

/** The routes that read and write records. */
export const worldHandlers: Handlers<Extract<ControlRoute, `${string}/world${string}`>> = {
  'GET /world'(call) {
    const { write } = writerOf(call.runtime.catalog)
    const resources = locate(call).world.resources()
    return resources.map((resource) => ({ ...resource, schema: write(resource.schema) }))
  },
  'GET /world/:resource'(call) {
    const { world, name, within } = locate(call)
    const [offset, limit] = ['offset', 'limit'].map((option) =>
      wholeNumber(option, call.context.req.query(option)),
    )
    return {
      records: world.list(name, { ...within, offset, limit }),
      total: world.count(name, within),
    }
  },
  async 'POST /world/:resource'(call) {
    const { world, name, within } = locate(call)
    return world.create(name, await readValidBody(call, RecordValues), within)
  },
  async 'PUT /world/:resource'(call) {
    const { world, name } = locate(call)
    world.replace(name, await readValidBody(call, z.array(RecordValues)))
  },
  'PATCH /world/:resource': update,
  'GET /world/:resource/:id'(call) {
    const { world, name, id, within } = locate(call)
    const record = world.get(name, id, within)
    if (record) return record
    throw new Refusal(404, `${name} has no record with the id ${id}`, {
      issues: [{ in: 'param', path: ['id'], message: 'No such record' }],
    })
  },
  'PATCH /world/:resource/:id': update,
  'DELETE /world/:resource/:id'(call) {
    const { world, name, id, within } = locate(call)
    world.remove(name, id, within)
  },
  'POST /reset/world': (call) => void locate(call).world.reset(),
  'POST /reset/world/:resource': (call) => void locate(call).world.reset(call.params.resource),
}
