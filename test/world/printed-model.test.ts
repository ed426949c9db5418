import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { discoverModel } from '../../src/world/discovery/discover-model.js'
import { bindingToJson, resourceToJson } from '../../src/world/index.js'

const Owner = z.object({ id: z.int(), name: z.string() }).meta({ id: 'Owner' })
const Pet = z.object({ id: z.int(), ownerId: z.int(), status: z.enum(['sold', 'available']) })

const endpoints = [
  defineEndpoint({ method: 'GET', path: '/owners/:id', response: Owner }),
  defineEndpoint({ method: 'GET', path: '/pets/:id', response: Pet }),
  defineEndpoint({
    method: 'GET',
    path: '/owners/:ownerId/pets',
    input: { query: { page: z.int().optional(), status: z.string().optional() } },
    response: z.object({ items: z.array(Pet), total: z.int() }),
  }),
]
const operations = endpoints.map((definition) => {
  const { method, path } = definition
  return { name: path, key: `${method} ${path}`, path, source: definition, api: {}, definition }
})
const model = discoverModel(operations)
const printed = (value) => JSON.parse(JSON.stringify(value))

test('a resource prints as JSON, with its id, references and roles', () => {
  expect(printed(resourceToJson(model.resourceNamed('pet')))).toMatchObject({
    name: 'pets',
    id: { property: 'id', convention: 'named like the path parameter' },
    references: [{ member: 'ownerId', target: 'owners', by: 'id' }],
    roles: [{ member: 'status', kind: 'status', first: 'available' }],
  })
})

test('a binding prints as JSON, with where each argument comes from and each fact goes', () => {
  expect(printed(bindingToJson(model.bindingOf(operations[2])))).toMatchObject({
    operation: 'GET /owners/:ownerId/pets',
    resource: 'pets',
    action: 'list',
    narrowing: { arguments: [{ in: 'path', name: 'ownerId' }], reference: 'ownerId' },
    paging: { page: { in: 'query', name: 'page', convention: 'page number' }, firstPage: 1 },
    filters: [{ name: 'status', filter: { field: { path: ['status'] }, operator: 'is' } }],
    payload: { path: ['items'], isList: true },
    pageFields: [{ member: 'total', fact: 'total' }],
  })
})
