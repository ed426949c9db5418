import { defineEndpoint, defineService } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { api, Pet } from './clinic.js'
import { idsOf, open } from './open.js'

test('POST makes a record that shows in its item, its list and under its owner', async () => {
  const { post, read, server } = await open(api)
  const { status, headers, body } = await post('/pets', { name: 'Rex', ownerId: 20 })
  const now = '2026-01-15T12:00:01Z'
  expect([status, headers.get('location')]).toEqual([201, `${server.url}/pets/26`])
  expect(Pet.parse(body)).toMatchObject({
    id: 26,
    name: 'Rex',
    kind: 'dog',
    createdAt: now,
    updatedAt: now,
  })
  expect(body).not.toHaveProperty('note')
  expect(body.owner).toEqual(await read('/owners/20'))
  expect(await read('/pets/26')).toEqual(body)
  expect(await read('/pets')).toMatchObject({ total: 26, items: { 0: { id: 26, name: 'Rex' } } })
  expect(await read('/owners/20/pets')).toEqual([body])
  expect((await read('/pets/26/visits')).data).toEqual([])
})

test('PATCH merges only what it names, and PUT clears what it leaves out', async () => {
  const { send, read } = await open(api)
  await send('PATCH', '/pets/3', { kind: 'bird', note: 'Shy' })
  const before = await read('/pets/3')
  const patched = (await send('PATCH', '/pets/3', { size: { height: 1 } })).body
  expect(patched).toEqual({
    ...before,
    size: { ...before.size, height: 1 },
    updatedAt: '2026-01-15T12:00:02Z',
  })
  const { body } = await send('PUT', '/pets/3', { name: 'Tom', ownerId: 2 })
  expect(body).toMatchObject({
    id: 3,
    name: 'Tom',
    kind: 'dog',
    owner: { id: 2 },
    createdAt: before.createdAt,
  })
  expect(Object.keys(body)).not.toContain('note')
  expect(await read('/pets/3')).toEqual(body)
})

test('after DELETE the record, and all beneath it, is the declared 404, and its id is not used again', async () => {
  const { send, get, read, post } = await open(api)
  await post('/pets', { name: 'Rex', ownerId: 1 })
  for (const id of [2, 26]) expect((await send('DELETE', `/pets/${id}`)).status).toBe(204)
  expect(await get('/pets/2')).toMatchObject({
    status: 404,
    body: { message: 'There is no pet with the id 2' },
  })
  expect((await send('DELETE', '/pets/2')).status).toBe(404)
  expect((await send('PATCH', '/pets/2', {})).status).toBe(404)
  expect((await get('/pets/2/visits')).status).toBe(404)
  expect(idsOf((await read('/pets?limit=2')).items)).toEqual([1, 3])
  expect((await post('/pets', { name: 'Max', ownerId: 1 })).body.id).toBe(27)
})

test('a change to a record shows wherever it is embedded, and never changes its id', async () => {
  const { send, read } = await open(api)
  const { ownerId } = await read('/pets/1')
  await send('PATCH', `/owners/${ownerId}`, { id: 900, name: 'Renamed' })
  expect((await read('/pets/1')).owner).toMatchObject({ id: ownerId, name: 'Renamed' })
})

test('a write-only value never comes back', async () => {
  const { post, get } = await open(api)
  const created = await post('/owners', {
    name: 'Al',
    email: 'al@example.com',
    password: 'hunter2',
  })
  expect(created.body).toEqual({ id: 26, name: 'Al', email: 'al@example.com' })
  expect((await get('/owners')).text).not.toContain('password')
})

test('singletons, nested collections and wrapped bodies take writes', async () => {
  const { send, read, post } = await open(api)
  const before = await read('/settings')
  await send('PATCH', '/settings', { motto: 'Onward' })
  expect(await read('/settings')).toEqual({ ...before, motto: 'Onward' })
  const { body } = await post('/pets/4/visits', { visit: { reason: 'Cough' } })
  expect(body.data).toMatchObject({ petId: 4, reason: 'Cough' })
  expect((await read('/pets/4/visits')).data[0]).toEqual(body.data)
  expect(idsOf((await read('/pets/5/visits?limit=99')).data)).not.toContain(body.data.id)
})

test('a scope, by header or cookie, has its own writes, and a reset forgets them', async () => {
  const { send, get, server } = await open(api)
  await send('DELETE', '/pets/1', undefined, { 'x-mockdash-scope': 'a' })
  await send('DELETE', '/pets/2')
  const statuses = (headers = {}) =>
    Promise.all([1, 2].map(async (id) => (await get(`/pets/${id}`, headers)).status))
  expect(await statuses({ cookie: 'x-mockdash-scope=a' })).toEqual([404, 200])
  expect(await statuses()).toEqual([200, 404])
  server.reset()
  expect([await statuses(), await statuses({ 'x-mockdash-scope': 'a' })].flat()).toEqual([
    200, 200, 200, 200,
  ])
})

test('a stateless server answers a write and keeps nothing', async () => {
  const { post, read, send, server } = await open(api, { stateless: true })
  const before = await read('/pets')
  expect((await post('/pets', { name: 'Rex', ownerId: 1 })).body.name).toBe('Rex')
  await send('DELETE', '/pets/1')
  expect(await read('/pets')).toEqual(before)
  expect(() => server.world.remove('pets', 1)).toThrow('stateless')
})

const Order = z.object({
  id: z.int(),
  code: z.string().max(3),
  tags: z.array(z.string()),
  status: z.enum(['open', 'cancelled']),
  updated: z.object({ by: z.string() }),
})
const orders = {
  get: defineEndpoint({ method: 'GET', path: '/orders/:id', response: Order }),
  add: defineEndpoint({
    method: 'POST',
    path: '/orders',
    input: { json: z.looseObject({ code: z.string() }) },
    response: Order,
  }),
  patch: defineEndpoint({
    method: 'PATCH',
    path: '/orders/:id',
    input: { json: z.array(z.looseObject({})) },
    response: Order,
  }),
  cancel: defineEndpoint({ method: 'POST', path: '/orders/:id/cancel', response: Order }),
}

test('what a request may say but a record cannot hold is faked instead, and `__proto__` changes nothing', async () => {
  const { post } = await open(orders)
  const { body } = await post(
    '/orders',
    JSON.parse('{"code":"too long","tags":["a"],"stray":1,"__proto__":{"x":1}}'),
  )
  expect(Order.strict().parse(body)).toMatchObject({ tags: ['a'], status: 'open' })
  expect({}).not.toHaveProperty('x')
})

test('JSON Patch and verbs change a record', async () => {
  const { post, send, read } = await open(orders)
  const { id } = (await post('/orders', { code: 'a', tags: ['x'] })).body
  const steps = [
    { op: 'add', path: '/tags/-', value: 'y' },
    { op: 'replace', path: '/code', value: 'b' },
  ]
  await send('PATCH', `/orders/${id}`, steps)
  await post(`/orders/${id}/cancel`, undefined)
  expect(await read(`/orders/${id}`)).toMatchObject({
    code: 'b',
    tags: ['x', 'y'],
    status: 'cancelled',
  })
})

test('what is no resource echoes the request, as far as its schema allows', async () => {
  const Said = z.object({ city: z.string(), days: z.int().max(5), secretWord: z.string() })
  const Asked = z.object({
    city: z.string(),
    days: z.int(),
    secretWord: z.string().meta({ writeOnly: true }),
  })
  const { post } = await open({
    plan: defineEndpoint({
      method: 'POST',
      path: '/plan',
      input: { json: Asked },
      response: z.object({ data: Said }),
    }),
    rpc: defineService({
      path: '/rpc',
      protocol: 'jsonrpc',
      endpoints: { plan: defineEndpoint({ params: Asked, response: Said }) },
    }),
  })
  const params = { city: 'Oslo', days: 99, secretWord: 'hush' }
  const answers = [
    (await post('/plan', params)).body.data,
    (await post('/rpc', { jsonrpc: '2.0', id: 1, method: 'plan', params })).body.result,
  ]
  for (const answer of answers) {
    expect(Said.parse(answer).city).toBe('Oslo')
    expect(answer.secretWord).not.toBe('hush')
  }
})

test('past the limit on stored bytes a write is refused, and a reset makes room', async () => {
  const { post, server } = await open(api)
  const add = () => post('/pets', { name: 'Rex', ownerId: 1, note: 'x'.repeat(7_000_000) })
  for (let count = 0; count < 9; count++)
    server.world.create('pets', { note: 'x'.repeat(7_000_000) })
  expect(await add()).toMatchObject({
    status: 507,
    body: { detail: expect.stringContaining('at most 64 MB') },
  })
  server.reset()
  expect((await add()).status).toBe(201)
})
