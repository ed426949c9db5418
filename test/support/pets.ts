import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

export const Pet = z
  .object({
    id: z.int(),
    name: z.string(),
    owner: z.object({ firstName: z.string(), email: z.email() }),
  })
  .meta({ id: 'Pet' })

export const Problem = z.object({
  message: z.string(),
  errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
})

export const getPet = defineEndpoint({
  method: 'GET',
  path: '/pets/:id',
  input: { param: { id: z.int() } },
  response: Pet,
  errors: { 404: Problem },
})

export const addPet = defineEndpoint({
  method: 'POST',
  path: '/pets',
  input: {
    query: { notify: z.boolean().default(false) },
    json: z.object({ name: z.string().min(2), age: z.int().min(0).optional() }),
  },
  status: 201,
  response: Pet,
  errors: { 409: Problem, 422: Problem, 503: Problem },
})

export const getReport = defineEndpoint({
  method: 'GET',
  path: '/report',
  input: { query: { year: z.int().optional(), region: z.string().optional() } },
  response: z.object({ title: z.string(), token: z.uuid(), createdAt: z.iso.datetime() }),
  resource: false,
})
