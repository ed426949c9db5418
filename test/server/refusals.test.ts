import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

const json = { 'content-type': 'application/json' }

test('an invalid request gets the declared 422, with every bad field in the body and the header', async () => {
  const { post } = await serve(pets)
  const { status, body, headers } = await post('/pets?notify=maybe', { age: -1 })
  expect(status).toBe(422)
  expect(pets.Problem.parse(body).errors?.map(({ field }) => field)).toEqual([
    'notify',
    'name',
    'age',
  ])
  expect(JSON.parse(headers.get('x-mockdash-issues') ?? '')).toEqual([
    { in: 'query', path: ['notify'], message: expect.any(String) },
    { in: 'json', path: ['name'], message: 'Required' },
    { in: 'json', path: ['age'], message: expect.any(String) },
  ])
})

test('without a declared error it gets a 400 with the issues', async () => {
  const { status, body } = await (await serve(pets)).get('/pets/seven')
  expect(status).toBe(400)
  expect(body).toMatchObject({
    detail: 'param.id: Invalid input: expected number, received string',
    success: false,
    error: { name: 'ZodError' },
    issues: [{ in: 'param', path: ['id'] }],
  })
  expect(JSON.parse(body.error.message)[0].code).toBe('invalid_type')
})

test('async and cross-field refinements are part of the same refusal', async () => {
  const signUp = defineEndpoint({
    method: 'POST',
    path: '/sign-up',
    input: {
      header: { 'X-Tenant': z.string() },
      cookie: { plan: z.enum(['free']) },
      json: z
        .object({
          name: z.string().refine(async (name) => name !== 'taken', 'Naïve name'),
          password: z.string(),
          repeat: z.string(),
        })
        .refine(({ password, repeat }) => password === repeat, {
          path: ['repeat'],
          error: 'Differs',
        }),
    },
    response: z.void(),
  })
  const { post } = await serve({ signUp })
  const { body, headers } = await post('/sign-up', { name: 'taken', password: 'a', repeat: 'b' })
  expect(body.issues.map((issue) => `${issue.in}.${issue.path}`)).toEqual([
    'header.X-Tenant',
    'cookie.plan',
    'json.name',
    'json.repeat',
  ])
  expect(JSON.parse(headers.get('x-mockdash-issues') ?? '')).toEqual(body.issues)
  expect(
    (
      await post(
        '/sign-up',
        { name: 'free', password: 'a', repeat: 'a' },
        { 'x-tenant': 't', cookie: 'plan=free' },
      )
    ).status,
  ).toBe(200)
})

test('`validate: false` lets an invalid request through, and the answer stays valid', async () => {
  const { status, body } = await (await serve(pets, { validate: false })).post('/pets', { name: 7 })
  expect([status, pets.Pet.safeParse(body).success]).toEqual([201, true])
})

test('an unknown path names the nearest routes', async () => {
  const { status, headers, body } = await (await serve(pets)).get('/reprot')
  expect([status, headers.get('content-type'), body.nearest[0]]).toEqual([
    404,
    'application/problem+json',
    'GET /report',
  ])
})

test('a wrong method is a 405 with Allow', async () => {
  const { status, headers } = await (await serve(pets)).ask('/report', { method: 'DELETE' })
  expect([status, headers.get('allow')]).toEqual([405, 'GET, HEAD'])
})

test.each([
  [
    'a wrong content type',
    { 'content-type': 'text/plain' },
    '{"name":"Rex"}',
    415,
    'send application/json',
  ],
  ['malformed JSON', json, '{"name":', 422, 'Malformed JSON'],
  ['no body', json, '', 422, 'Required'],
  ['deep nesting', json, '['.repeat(100_000), 422, 'limit of 128 levels'],
])('%s is refused', async (_, headers, body, status, reason) => {
  const answer = await (await serve(pets)).ask('/pets', { method: 'POST', headers, body })
  expect([answer.status, answer.text]).toEqual([status, expect.stringContaining(reason)])
})

test('a body past the limit is a 413, with or without a length', async () => {
  const { ask } = await serve(pets)
  const large = JSON.stringify({ name: 'x'.repeat(9_000_000) })
  for (const body of [large, new Blob([large]).stream()]) {
    const answer = await ask('/pets', {
      method: 'POST',
      headers: json,
      body,
      duplex: 'half',
    } as RequestInit)
    expect([answer.status, answer.body.detail]).toEqual([413, expect.stringContaining('8 MB')])
  }
})

test('the content type picks one of several bodies', async () => {
  const upload = defineEndpoint({
    method: 'POST',
    path: '/upload',
    input: {
      json: z.object({ size: z.int() }),
      form: { size: z.int(), file: z.file().optional() },
      body: z.file(),
    },
    response: z.void(),
  })
  const { server, ask } = await serve({ upload })
  const form = new FormData()
  form.set('size', '2')
  form.set('file', new File(['ab'], 'ä.txt'))
  for (const body of [
    form,
    new URLSearchParams({ size: '3' }),
    new Blob(['abcd'], { type: 'image/png' }),
  ])
    await ask('/upload', { method: 'POST', body })
  const [multipart, encoded, raw] = server.calls(upload).map(({ inputs }) => inputs)
  expect([
    multipart?.form.size,
    multipart?.form.file?.name,
    encoded?.form.size,
    raw?.body.size,
  ]).toEqual([2, 'ä.txt', 3, 4])
})

test('`__proto__` in a query, a form or a body changes nothing', async () => {
  const open = defineEndpoint({
    method: 'POST',
    path: '/open',
    input: { json: z.looseObject({}), form: z.looseObject({}) },
    response: z.looseObject({}),
  })
  const { ask } = await serve({ open })
  for (const init of [
    { headers: json, body: '{"__proto__":{"polluted":1}}' },
    { body: new URLSearchParams('__proto__[polluted]=1&constructor[prototype][polluted]=1') },
  ]) {
    const answer = await ask('/open?__proto__[polluted]=1', { method: 'POST', ...init })
    expect([answer.status, answer.body.polluted, 'polluted' in {}]).toEqual([200, undefined, false])
  }
})
