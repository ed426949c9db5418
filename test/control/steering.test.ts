import { defineMocks } from 'mockdash'
import { expect, test } from 'vitest'
import { inScope, shop, startShop } from './shop.js'

test('a forced status holds until it is cleared', async () => {
  const { control, api } = await startShop()
  await control('PUT /forced/getPet', { status: 404 })
  expect((await api('GET /pets/1')).status).toBe(404)
  expect((await control('GET /forced')).body).toEqual([
    { name: 'getPet', key: 'GET /pets/:id', forced: { status: 404 }, from: 'scope' },
  ])
  expect((await control(`DELETE /forced/${encodeURIComponent('GET /pets/{id}')}`)).status).toBe(204)
  expect((await api('GET /pets/1')).status).toBe(200)
})

test('a pattern is forced on all that it fits, or on none', async () => {
  const { control } = await startShop()
  const pets = encodeURIComponent('/pets/*')
  expect((await control(`PUT /forced/${pets}`, { body: { id: 1, name: 'Rex' } })).status).toBe(400)
  expect((await control('GET /forced')).body).toEqual([])
  expect((await control(`PUT /forced/${pets}`, { status: 503 })).body).toHaveLength(3)
  await control('DELETE /forced')
  expect((await control('GET /forced')).body).toEqual([])
})

test('a forced body is validated at once', async () => {
  const { control, api } = await startShop()
  const refused = await control('PUT /forced/getPet', { body: { id: 'x', name: 'Rex' } })
  expect(refused).toMatchObject({
    status: 400,
    body: { issues: [{ in: 'response', path: ['id'] }] },
  })
  await control('PUT /forced/getPet', { body: { id: 9, name: 'Rex' } })
  expect((await api('GET /pets/1')).body).toEqual({ id: 9, name: 'Rex' })
})

test('what a mock file forces is listed, and an empty object lifts it', async () => {
  const { control, api } = await startShop({
    mocks: defineMocks(shop, {}, { force: { getPet: { status: 404 } } }),
  })
  expect((await control('GET /forced')).body).toMatchObject([{ name: 'getPet', from: 'mocks' }])
  await control('PUT /forced/getPet', {})
  expect((await api('GET /pets/1')).status).toBe(200)
})

test('conditions change one by one, and null goes back to the start', async () => {
  const { control, api } = await startShop({ delay: 1 })
  expect((await control('PATCH /conditions', { scenario: 'empty', delay: '2-3' })).body).toEqual({
    scenario: 'empty',
    delay: '2-3',
  })
  expect((await api('GET /pets')).body).toEqual([])
  expect((await control('PATCH /conditions', { delay: null })).body).toEqual({
    scenario: 'empty',
    delay: 1,
  })
})

test('a scope keeps its faults, conditions and reset to itself', async () => {
  const { control, api } = await startShop()
  await control('PUT /forced/getPet', { status: 404 }, inScope('a'))
  await control('PATCH /conditions', { errorRate: 1 }, inScope('b'))
  const statuses = () =>
    Promise.all(
      [inScope('a'), inScope('b'), {}].map(
        async (scope) => (await api('GET /pets/1', undefined, scope)).status,
      ),
    )
  expect(await statuses()).toEqual([404, 500, 200])
  await control('POST /reset', undefined, inScope('a'))
  expect(await statuses()).toEqual([200, 500, 200])
  await control('POST /reset')
  expect(await statuses()).toEqual([200, 200, 200])
})

test.each([
  ['PUT /forced/getPett', {}, 404, 'Did you mean "getPet"?'],
  ['PUT /forced/getPet', { status: 99 }, 400, 'from 200 to 599'],
  ['PUT /forced/getPet', { stauts: 404 }, 400, 'Unknown: stauts. Known: status,'],
  ['PUT /forced/getPet', { example: 'none' }, 400, 'declares no example'],
  ['PUT /forced/getPet', '{', 400, 'must be JSON'],
  ['PATCH /conditions', { scenario: 'nope' }, 400, 'Known: empty'],
  ['PATCH /conditions', { delay: 'soon' }, 400, '100-800'],
  ['PATCH /conditions', { errorRate: 2 }, 400, 'from 0 to 1'],
  ['PATCH /conditions', '{"__proto__":{"errorRate":1}}', 400, '__proto__'],
  ['PATCH /conditions', [], 400, 'expected object'],
  ['POST /emit/prices', { event: 'tick', data: {} }, 400, 'message.price: Required'],
  ['POST /emit/getPet', {}, 400, 'neither a stream nor a subscription'],
  ['POST /token', { roles: 'Admin' }, 400, 'json.roles'],
  ['GET /journal?limit=many', undefined, 400, 'whole number'],
  ['GET /reset', undefined, 405, 'takes POST'],
  ['GET /jurnal', undefined, 404, 'Nearest: GET /journal'],
])('%s with %j is refused', async (route, body, status, detail) => {
  const { control, api } = await startShop()
  expect(await control(route, body)).toMatchObject({
    status,
    body: { detail: expect.stringContaining(detail) },
  })
  expect((await api('GET /pets/1')).status).toBe(200)
})
