import { load } from 'js-yaml'
import { createMockServer } from 'mockdash'
import { expect, test } from 'vitest'
import { startShop } from './shop.js'

test('ping gives the name, the version and the uptime', async () => {
  const { control } = await startShop()
  const { body } = await control('GET /ping')
  expect(body).toEqual({
    name: 'mockdash',
    version: expect.stringMatching(/^\d+\./),
    uptime: expect.any(Number),
  })
})

test('the list of routes reads no schema', async () => {
  const unbuilt = {
    kind: 'endpoint',
    method: 'GET',
    path: '/lazy',
    get response() {
      throw new Error('built')
    },
  }
  const response = await createMockServer({ unbuilt }).fetch('/__mockdash/routes')
  expect(await response.json()).toEqual([
    { name: 'unbuilt', key: 'GET /lazy', kind: 'endpoint', method: 'GET', path: '/lazy' },
  ])
})

test("a route's detail refers to models, which are read one at a time", async () => {
  const { control } = await startShop()
  expect((await control('GET /routes/getPet')).body).toMatchObject({
    prefix: '/v1',
    auth: [[{ name: 'X-Shop' }], [{ name: 'pass' }]],
    parameters: [
      { in: 'param', name: 'id', required: true, sample: expect.any(Number) },
      { in: 'query', name: 'full', required: false },
    ],
    responses: [{ status: '200', schema: { $ref: '#/components/schemas/Pet' } }, { status: '404' }],
  })
  expect((await control('GET /schemas/Pet')).body.required).toEqual(['id', 'name'])
  expect((await control('GET /schemas/Category')).body.properties.parent).toEqual({
    $ref: '#/components/schemas/Category',
  })
})

test('its samples are valid', async () => {
  const { control, api } = await startShop()
  const { body, responses } = (await control('GET /routes/addPet')).body
  expect((await api('POST /pets', body.sample)).status).toBe(200)
  expect((await control('PUT /forced/addPet', { body: responses[0].sample })).status).toBe(200)
  const [{ event, sample }] = (await control('GET /routes/prices')).body.messages
  expect((await control('POST /emit/prices', { event, data: sample })).body).toEqual({ clients: 0 })
})

test("a sample's path names a record that is there", async () => {
  const { server, control } = await startShop()
  server.world.replace('pets', [{ id: 41 }])
  expect((await control('GET /routes/getPet')).body.parameters[0]).toMatchObject({
    name: 'id',
    sample: 41,
  })
})

test('the contract comes as OpenAPI, in JSON and YAML', async () => {
  const { control } = await startShop()
  const { body } = await control('GET /openapi.json')
  expect(body.paths['/pets/{id}'].get.operationId).toBe('getPet')
  expect(load((await control('GET /openapi.yaml')).text)).toEqual(body)
})

test('metrics count from start-up, by route and never by URL', async () => {
  const { control, api } = await startShop()
  for (const route of ['GET /pets/1', 'GET /pets/x', 'GET /pets/y', 'GET /a', 'GET /b'])
    await api(route)
  await control('POST /reset')
  const { text } = await control('GET /metrics')
  expect(text).toContain(
    'mockdash_requests_total{route="GET /pets/:id",status="400",source="refused"} 2\n',
  )
  expect(text).toContain(
    'mockdash_requests_total{route="unmatched",status="404",source="refused"} 2\n',
  )
  expect(text).toContain('mockdash_request_duration_seconds_bucket{le="+Inf"} 5\n')
  for (const line of text.trim().split('\n'))
    expect(line).toMatch(/^(# (HELP|TYPE) .+|mockdash_\w+(\{.+\})? [\d.e-]+)$/)
})
