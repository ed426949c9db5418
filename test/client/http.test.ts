import { createApiClient, defineEndpoint, fieldErrors, RpcError } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { BASE, stubClient } from '../support/stub-fetch.js'

const endpoint = (config) =>
  defineEndpoint({ method: 'POST', path: '/a', response: z.string(), ...config })
const clientFor = (config, answer?) => stubClient({ a: endpoint(config) }, answer)

test('a declared error is parsed by its status, its range or the default', async () => {
  const errors = {
    404: z.object({ at: z.date() }),
    '5XX': z.string(),
    default: { response: z.bigint() },
  }
  const bodyOf = async (status, text) =>
    (await clientFor({ errors }, () => new Response(text, { status })).call.a()).error.body
  expect(await bodyOf(404, '{"at":"2024-01-02"}')).toEqual({ at: new Date('2024-01-02') })
  expect(await bodyOf(503, 'down')).toBe('down')
  expect(await bodyOf(409, '"1"')).toBe(1n)
  expect(await bodyOf(404, '{"other":1}')).toEqual({ other: 1 })
})

test('an alternative answer is a success with its own schema', async () => {
  const alternatives = { 202: z.object({ job: z.int() }), 204: {}, 304: {} }
  expect(
    await clientFor({ alternatives }, () =>
      Response.json({ job: 1 }, { status: 202 }),
    ).call.a.orThrow(),
  ).toEqual({
    job: 1,
  })
  expect(
    await clientFor({ alternatives }, () => new Response(null, { status: 204 })).call.a.orThrow(),
  ).toBeUndefined()
  expect(
    (await clientFor({ alternatives }, () => new Response(null, { status: 304 })).call.a()).error
      .status,
  ).toBe(304)
})

test('a declared trailing slash stays', async () => {
  const { call, lastUrl } = clientFor({ path: '/pets/' })
  await call.a()
  expect(lastUrl()).toBe('/pets/')
})

test('a file schema gives a file', async () => {
  const headers = {
    'content-type': 'image/png',
    'content-disposition': 'attachment; filename="a.png"',
  }
  const file = await clientFor(
    { response: z.file() },
    () => new Response('abc', { headers }),
  ).call.a.orThrow()
  expect(file).toMatchObject({ name: 'a.png', type: 'image/png', size: 3 })
})

test('headers and cookies are validated and sent', async () => {
  const { call, requests } = clientFor({
    input: { header: { 'X-Ids': z.array(z.int()) }, cookie: { s: z.string() } },
  })
  await call.a({ header: { 'X-Ids': [1, 2] }, cookie: { s: 'a; b' } })
  expect(Object.fromEntries(requests[0].headers)).toEqual({
    accept: '*/*',
    'x-ids': '1,2',
    cookie: 's=a%3B%20b',
  })
  expect((await call.a({ header: { 'X-Ids': 1 } })).error.message).toBe('Invalid headers')
})

test('a body goes with its declared media type', async () => {
  const { call, requests } = clientFor({
    input: { body: z.string(), json: z.int() },
    accepts: ['text/csv', 'application/a+json'],
  })
  await call.a({ body: 'a,b' })
  await call.a({ json: 1 })
  expect(requests.map(({ headers }) => headers.get('content-type'))).toEqual([
    'text/csv',
    'application/a+json',
  ])
  expect(await requests[0].text()).toBe('a,b')
})

test('a transformed value is sent as the server can read it, and an optional body may be left out', async () => {
  const { call, requests } = clientFor({ input: { json: z.string().transform(Number).optional() } })
  await call.a({ json: '1' })
  await call.a()
  expect(await Promise.all(requests.map((request) => request.text()))).toEqual(['"1"', ''])
})

test.each([undefined, null, '', '.', '..'])(
  'a parameter of %j never reaches another endpoint',
  async (id) => {
    const { call, requests } = clientFor({ method: 'DELETE', path: '/pets/:id' })
    expect(Object.keys(fieldErrors((await call.a({ param: { id } })).error))).toEqual(['id'])
    expect(requests).toEqual([])
  },
)

test('matchEndpointUri is the inverse of createEndpointUri', () => {
  const input = { param: { id: z.int() } }
  const apiSchema = {
    read: endpoint({ method: 'GET', path: '/{v}/pets/:id/:name', input }),
    remove: endpoint({ method: 'DELETE', path: '/{v}/pets/:id/:name', input }),
    mine: endpoint({ path: '/{v}/pets/1/mine' }),
    far: endpoint({ path: '/{other}/jobs/:id\\:pause' }),
  }
  const client = createApiClient({
    apiSchema,
    baseURL: `${BASE}/api`,
    alias: { v: 'v1', other: 'https://b.test/x' },
  })
  const uri = client.createEndpointUri('/{v}/pets/:id/:name', { id: 7, name: 'é/ß' })
  expect(client.matchEndpointUri(`${uri}?a=1`)).toEqual({
    name: 'read',
    endpoint: apiSchema.read,
    params: { id: 7, name: 'é/ß' },
  })
  expect(client.matchEndpointUri(new URL(uri), 'delete').name).toBe('remove')
  expect(client.matchEndpointUri('/api/v1/pets/1/mine').name).toBe('mine')
  expect(client.matchEndpointUri('https://b.test/x/jobs/j:pause').params).toEqual({ id: 'j' })
  for (const other of [
    '/api/v1/pets/x/a',
    '/v1/pets/7/a',
    'https://b.test/api/v1/pets/7/a',
    'http://[',
  ]) {
    expect(client.matchEndpointUri(other)).toBeUndefined()
  }
})

const issues = [
  { in: 'json', path: ['rows', 0], message: 'Bad' },
  { in: 'json', path: ['rows', 0], message: 'Worse' },
]
const refusal = async (body, headers?) =>
  (await clientFor({}, () => Response.json(body, { status: 400, headers })).call.a()).error

test.each([
  [
    'the header',
    () => refusal({ title: 'Invalid' }, { 'x-mockdash-issues': JSON.stringify(issues) }),
  ],
  ['the body', () => refusal({ issues })],
  [
    "mock-dash's body",
    () => refusal({ error: { name: 'ZodError', message: JSON.stringify(issues) } }),
  ],
  ["a back end's list", () => refusal({ errors: [{ field: 'rows.0', message: 'Bad' }] })],
  ["a back end's map", () => refusal({ errors: { 'rows.0': ['Bad', 'Worse'] } })],
  ["a back end's map of texts", () => refusal({ errors: { 'rows.0': 'Bad' } })],
  ['a list of locations', () => refusal({ detail: [{ loc: ['body', 'rows', 0], msg: 'Bad' }] })],
  ['a ZodError', () => new z.ZodError(issues)],
  ['JSON-RPC', () => new RpcError(-32602, 'Invalid params', { issues })],
  [
    'easyrpc',
    () => new RpcError(400, 'Invalid', { invalidFields: { 'rows.0': { message: 'Bad' } } }),
  ],
  ['endpoint-libs', () => new RpcError(100400, 'rows.0: Bad')],
])('fieldErrors reads %s', async (_, make) => {
  expect(fieldErrors(await make())).toEqual({ 'rows.0': 'Bad' })
})

test('fieldErrors reads every field that endpoint-libs names', () => {
  expect(fieldErrors(new RpcError(100400, 'a: Too small: expected 1; b.c: Bad'))).toEqual({
    a: 'Too small: expected 1',
    'b.c': 'Bad',
  })
})

test('fieldErrors is empty for any other error', async () => {
  for (const error of [
    null,
    new Error('a: b'),
    await refusal({ detail: 'Not found' }),
    await refusal({ errors: [{ message: 'About no field' }, 'Text', null] }),
    await refusal({ issues: [null] }, { 'x-mockdash-issues': '[' }),
  ]) {
    expect(fieldErrors(error)).toEqual({})
  }
})
