import {
  createMockServer,
  defineEndpoint,
  defineMocks,
  defineService,
  MockError,
  sequence,
} from 'mockdash'
import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

const rex = { id: 1, name: 'Rex', owner: { firstName: 'A', email: 'a@example.com' } }

test('a mock may be a value, a sequence, or a change to the default answer', async () => {
  const plain = (await (await serve(pets)).get('/report')).body
  const mocks = defineMocks(pets, {
    addPet: rex,
    getPet: sequence((ctx) => ctx.reply(404), rex),
    getReport: async (ctx) => ({ ...(await ctx.next()), title: 'Changed' }),
  })
  const { get, post } = await serve(pets, { mocks })
  expect(await post('/pets', { name: 'Bo' })).toMatchObject({ status: 201, body: rex })
  expect([
    (await get('/pets/1')).status,
    (await get('/pets/1')).body,
    (await get('/pets/1')).body,
  ]).toEqual([404, rex, rex])
  expect((await get('/report')).body).toEqual({ ...plain, title: 'Changed' })
})

test('a key that matches nothing is an error that suggests the nearest', () => {
  expect(() => createMockServer(pets, { mocks: defineMocks({ 'GET /pet/{id}': rex }) })).toThrow(
    'Did you mean "GET /pets/:id"?',
  )
  expect(() =>
    createMockServer(pets, { mocks: defineMocks({}, { before: { '/admin/*': () => {} } }) }),
  ).toThrow('"/admin/*" matches nothing')
})

test('mocks for a service that is not served are an error that names it', () => {
  const echo = defineEndpoint({ params: z.object({}), response: z.string() })
  const support = defineService({ path: '/rpc', protocol: 'jsonrpc', endpoints: { echo } })
  const mocks = defineMocks({ support }, { support: { echo: 'Hello' } })
  expect(() => createMockServer(pets, { mocks })).toThrow(
    'The service "support" is not served. Add its file to the sources',
  )
})

test('a mock chooses the status and headers', async () => {
  const { server, get, post } = await serve(pets)
  server.mock(pets.getPet, (ctx) =>
    ctx.reply(404, { message: 'No such pet' }, { 'X-Reason': 'sold' }),
  )
  const missing = await get('/pets/1')
  expect([missing.status, missing.body, missing.headers.get('x-reason')]).toEqual([
    404,
    { message: 'No such pet' },
    'sold',
  ])
  server.mock(pets.getReport, () => new Response('raw', { status: 202 }))
  expect(await get('/report')).toMatchObject({ status: 202, text: 'raw' })
  server.mock(pets.addPet, () => {
    throw new MockError('That name is taken', 409)
  })
  expect(await post('/pets', { name: 'Rex' })).toMatchObject({
    status: 409,
    body: { message: 'That name is taken' },
  })
})

test.each([
  ['throws', () => JSON.parse('{'), /^getPet failed: .*JSON/],
  [
    'breaks the contract',
    () => ({ ...rex, id: 'one' }),
    /mock of getPet \(GET \/pets\/:id\) breaks the contract: response\.id/,
  ],
  ['returns nothing', () => {}, /mock of getPet .* breaks the contract/],
  ['replies with a wrong error body', (ctx) => ctx.reply(404, {}), /response\.message: Required/],
])('a mock that %s is a 500 that names the endpoint and the cause', async (_, mock, detail) => {
  const { server, get } = await serve(pets)
  server.mock('getPet', mock as never)
  expect(await get('/pets/1')).toMatchObject({
    status: 500,
    body: { detail: expect.stringMatching(detail) },
  })
})

test('setup builds the services once', async () => {
  const setup = vi.fn(async () => ({ names: ['Bo', 'Rex'] }))
  const { get } = await serve(pets, {
    mocks: defineMocks(
      pets,
      { getPet: (ctx) => ctx.fake({ name: ctx.services.names.pop() }) },
      { setup },
    ),
  })
  expect([
    (await get('/pets/1')).body.name,
    (await get('/pets/1')).body.name,
    setup.mock.calls.length,
  ]).toEqual(['Rex', 'Bo', 1])
})

test('hooks apply by name or pattern, to HTTP and RPC, and see the raw and the parsed input', async () => {
  const count = defineEndpoint({
    params: { step: z.int().default(1) },
    response: z.object({ total: z.int() }),
  })
  const api = {
    ...pets,
    tally: defineService({ path: '/tally', protocol: 'jsonrpc', endpoints: { count } }),
  }
  const seen: unknown[] = []
  const note = ({ name, raw, inputs }) =>
    void seen.push([name, raw.query ?? raw.params, inputs.query ?? inputs.params])
  const mocks = defineMocks(
    api,
    {},
    {
      before: { 'POST /pets/*': note, 'tally.*': note, getReport: (ctx) => ctx.reply(418) },
      after: {
        getPet: (_, pet) => ({ ...(pet as object), name: 'Hooked' }),
        '/tally': () => ({ total: 5 }),
      },
      onError: (ctx, error) =>
        ctx.reply(409, {
          message: `${(error as Error).message} (${JSON.stringify(ctx.raw.json)})`,
        }),
    },
  )
  const { server, get, post } = await serve(api, { mocks })
  await post('/pets', { name: 'Rex' })
  expect(await server.request({ jsonrpc: '2.0', id: 1, method: 'count' })).toMatchObject({
    result: { total: 5 },
  })
  expect(seen).toEqual([
    ['addPet', {}, { notify: false }],
    ['tally.count', {}, { step: 1 }],
  ])
  expect([(await get('/pets/1')).body.name, (await get('/report')).status]).toEqual(['Hooked', 418])
  expect(await post('/pets', { age: 1 })).toMatchObject({
    status: 409,
    body: { message: 'json.name: Required ({"age":1})' },
  })
})
