import { createMockServer, defineDelete, defineGet, definePost, MockError } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

const User = z.object({ id: z.string(), name: z.string() })

test('`base`, `alias` and `addMiddleware` shape the app, which is also reached through `fetch`', async () => {
  const getUser = defineGet('/{api}/users/:id', { response: User })
  const server = createMockServer(
    { getUser },
    {
      base: '/mock',
      alias: { api: 'v1/' },
      fetch,
      addMiddleware: (app) =>
        app.use((c, next) => {
          c.header('x-seen', 'yes')
          return next()
        }),
    },
  )
  server.app.get('/health', (c) => c.text('up'))
  getUser.defineMock(({ inputs }) => ({ id: inputs.param.id, name: 'Late' }))
  const response = await server.app.request('/mock/v1/users/7')
  expect([await response.json(), response.headers.get('x-seen')]).toEqual([
    { id: '7', name: 'Late' },
    'yes',
  ])
  expect(await (await server.fetch(new Request('http://any.example/health'))).text()).toBe('up')
  expect(server.injectWebSocket).toBeUndefined()
})

test('a context has all four inputs, the endpoint, and Hono to set status and headers', async () => {
  const add = definePost('/users', {
    input: { query: { tags: z.array(z.string()), page: z.coerce.number().default(1) } },
    response: z.unknown(),
  })
  add.defineMock(({ inputs: { param, query, json, form }, endpoint, honoContext }) => {
    honoContext.status(201)
    honoContext.header('x-path', endpoint.path)
    return { param, query, json, form }
  })
  const { status, headers, body } = await (await serve({ add })).post('/users?tags=a', {
    undeclared: 1,
  })
  expect([status, headers.get('x-path')]).toEqual([201, '/users'])
  expect(body).toEqual({
    param: {},
    query: { tags: ['a'], page: 1 },
    json: { undeclared: 1 },
    form: {},
  })
})

test('functions and list recipes are resolved at any depth; dates and falsy values survive', async () => {
  const list = defineGet('/list', {
    response: z.object({
      at: z.date(),
      fixed: z.array(z.object({ n: z.number() })),
      some: z.array(z.number()),
    }),
  })
  const zero = defineGet('/zero', { response: z.number() })
  list.defineMock({
    at: async () => new Date(0),
    fixed: { length: 2, faker: ({ index }) => ({ n: () => index }) },
    some: { min: 6, max: 7, faker: () => 1 },
  })
  zero.defineMock(0)
  const { get } = await serve({ list, zero })
  const { body } = await get('/list')
  expect(body).toMatchObject({ at: '1970-01-01T00:00:00.000Z', fixed: [{ n: 0 }, { n: 1 }] })
  expect([6, 7]).toContain(body.some.length)
  expect((await get('/zero')).text).toBe('0')
})

test('a void response is an empty 200, and a string is text', async () => {
  const [remove, email] = [
    defineDelete('/thing', { response: z.void() }),
    defineGet('/email', { response: z.email() }),
  ]
  remove.defineMock(() => {})
  email.defineMock('a@example.com')
  const { ask, get } = await serve({ remove, email })
  expect(await ask('/thing', { method: 'DELETE' })).toMatchObject({ status: 200, text: '' })
  const answer = await get('/email', { accept: 'application/json' })
  expect([answer.text, answer.headers.get('content-type')]).toEqual([
    'a@example.com',
    'text/plain; charset=utf-8',
  ])
  email.defineMock(7 as never)
  expect(await get('/email')).toMatchObject({
    status: 400,
    body: { message: 'a string is expected' },
  })
})

test('invalid input, malformed JSON and MockError get their answers; another exception is a 500', async () => {
  const add = definePost('/users', { input: { json: User }, response: User })
  add.defineMock(({ inputs }) => {
    throw inputs.json.id === 'taken' ? new MockError('Taken', 409) : new Error('slip')
  })
  const { ask, post } = await serve({ add })
  expect(await post('/users', {})).toMatchObject({
    status: 400,
    body: {
      success: false,
      error: { name: 'ZodError', message: expect.stringContaining('"invalid_type"') },
    },
  })
  expect(
    await ask('/users', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{',
    }),
  ).toMatchObject({ status: 400, text: 'Malformed JSON in request body' })
  expect(await post('/users', { id: 'taken', name: '' })).toMatchObject({
    status: 409,
    text: 'Taken',
  })
  expect(await post('/users', { id: 'a', name: '' })).toMatchObject({
    status: 500,
    body: { detail: 'add failed: slip' },
  })
})

test('what a mock returns is sent even where it breaks the contract, with a warning', async () => {
  const me = defineGet('/me', { response: User })
  me.defineMock({ id: 1 } as never)
  const { get, warnings } = await serve({ me })
  expect([(await get('/me')).body, warnings]).toEqual([
    { id: 1 },
    [expect.stringContaining('The mock of me breaks the contract')],
  ])
})

test('without a mock, `zodToMock` makes the answer, else the faker', async () => {
  const api = { me: defineGet('/me', { response: User }) }
  const made = await serve(api, {
    zodToMock: (schema) => ({ id: String(schema === User), name: 'Made' }),
  })
  expect((await made.get('/me')).body).toEqual({ id: 'true', name: 'Made' })
  expect(User.safeParse((await (await serve(api)).get('/me')).body).success).toBe(true)
})

test('of two endpoints on one route the first answers, and an unknown route is a 404', async () => {
  const [byId, bySlug] = [
    defineGet('/a/:id', { response: z.literal(1) }),
    defineGet('/a/:slug', { response: z.literal(2) }),
  ]
  const { get } = await serve({ byId, bySlug })
  expect([(await get('/a/x')).body, (await get('/b')).status]).toEqual([1, 404])
})
