import { defineEndpoint } from 'mockdash'
import * as z from 'zod'
import { signatureOf } from '../../src/conventions/index.js'
import { shapeOf } from '../../src/schema/index.js'

/** The shape of an object with these properties. */
export const recordOf = (properties: z.ZodRawShape) => shapeOf(z.object(properties))

/** One property, as conventions see it. */
export function memberOf(key: string, schema: z.ZodType) {
  const member = recordOf({ [key]: schema }).members.get(key)
  if (!member) throw new Error(`no member ${key}`)
  return member
}

export const Items = z.array(z.object({ id: z.int() }))

/** The signature of `GET /items` with this query and answer. */
export function listWith(
  query: Record<string, z.ZodType>,
  response: z.ZodType = Items,
  headers?: Record<string, z.ZodType>,
) {
  const path = '/items'
  const definition = defineEndpoint({ method: 'GET', path, input: { query }, response, headers })
  return signatureOf({
    name: 'list',
    key: `GET ${path}`,
    path,
    source: definition,
    api: {},
    definition,
  })
}
