import { defineApi, defineEndpoint, defineService, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { entriesOf } from '../../src/contract/contract.js'
import { roundTrip } from '../support/export.js'

const Pet = z.object({ name: z.string() }).meta({ id: 'Pet' })
const Problem = z.object({ detail: z.string() }).meta({ id: 'Problem' })

test('an endpoint keeps its inputs, styles, answers and rules', async () => {
  const styles = {
    param: { id: { style: 'label' } },
    query: {
      pipes: { style: 'pipeDelimited' },
      tabs: { style: 'tabDelimited' },
      where: { style: 'json' },
    },
  } as const
  const list = z.array(z.int())
  const rules = {
    auth: [
      { all: ['basic', { type: 'apiKey', in: 'query', name: 'key' }] },
      { type: 'bearer', scopes: ['write'], tokenUrl: '/token' },
      { type: 'bearer', flows: { implicit: { authorizationUrl: '/authorize' } } },
      { type: 'bearer', openIdConnectUrl: '/.well-known/openid-configuration' },
    ],
    roles: ['Admin'],
    resource: 'pet',
  } as const
  const { api, document } = await roundTrip({
    shop: defineApi({ title: 'Shop', basePath: '/v1' }),
    addPet: defineEndpoint({
      method: 'POST',
      path: '/stores/:id/:shelf',
      input: {
        param: { id: z.int() },
        query: { pipes: list, tabs: list, where: Pet, filter: Pet.optional() },
        json: Pet,
      },
      styles,
      status: 201,
      response: Pet,
      headers: { Location: z.string() },
      examples: { rex: { name: 'Rex' } },
      alternatives: { 202: z.void() },
      errors: { '4XX': { response: Problem, contentType: 'application/problem+json' } },
      ...rules,
    }),
  })
  expect(api.api).toMatchObject({ title: 'Shop', basePath: '/v1' })
  expect({ ...api.addPet }).toMatchObject({
    path: '/stores/:id/:shelf',
    status: 201,
    examples: { rex: { name: 'Rex' } },
    alternatives: { 202: {} },
    errors: { '4XX': { contentType: 'application/problem+json' } },
    ...rules,
  })
  expect(api.addPet.styles).toEqual(styles)
  expect(api.addPet.input.json.safeParse(undefined).success).toBe(false)
  expect(document.paths['/stores/{id}/{shelf}'].post.parameters.at(-1)).toMatchObject({
    name: 'filter',
    style: 'deepObject',
  })
})

test('forms, raw bodies and unusual methods come back', async () => {
  const response = z.void()
  const { api } = await roundTrip({
    upload: defineEndpoint({
      method: 'PUT',
      path: '/a',
      input: { form: { file: z.file(), note: z.string().optional() } },
      response,
    }),
    note: defineEndpoint({
      method: 'QUERY',
      path: '/a',
      input: { body: z.string().max(2) },
      response,
    }),
  })
  expect(api.upload.accepts).toEqual(['multipart/form-data'])
  expect(
    [{ file: new File([], 'a') }, {}].map((form) => api.upload.input.form.safeParse(form).success),
  ).toEqual([true, false])
  expect([api.note.method, api.note.accepts, api.note.input.body.safeParse('abc').success]).toEqual(
    ['QUERY', ['text/plain'], false],
  )
})

test('streams are streams again, also beside an endpoint on their route', async () => {
  const [Ping, Pong] = [z.literal('ping'), z.literal('pong')]
  const { api } = await roundTrip({
    pets: defineEndpoint({ method: 'GET', path: '/pets', response: Pet }),
    events: defineStream({
      path: '/pets',
      transport: 'sse',
      events: { added: Pet, message: z.string() },
    }),
    bare: defineStream({
      path: '/pets',
      transport: 'websocket',
      server: [Pet, Pong],
      client: [Ping],
      replies: [{ to: Ping, with: Pong }],
    }),
    named: defineStream({
      path: '/chat',
      transport: 'websocket',
      server: { said: Pet },
      client: { say: Pet },
      replies: [{ to: 'say', with: 'said' }],
    }),
    rows: defineStream({ path: '/rows', transport: 'ndjson', item: Pet }),
    report: defineStream({ path: '/report', transport: 'binary', contentType: 'application/pdf' }),
  })
  expect(entriesOf(api).map(({ name }) => `${name} ${api[name].transport}`)).toEqual([
    'pets undefined',
    'petsStream sse',
    'bare websocket',
    'named websocket',
    'rows ndjson',
    'report binary',
  ])
  for (const schema of [
    api.petsStream.events.added,
    api.bare.server[0],
    api.named.client.say,
    api.rows.item,
  ]) {
    expect(schema).toBe(api.pets.response)
  }
  expect(api.bare.replies[0].to).toBe(api.bare.client[0])
  expect(api.bare.replies[0].with).toBe(api.bare.server[1])
  expect([api.named.replies, api.report.contentType]).toEqual([
    [{ to: 'say', with: 'said' }],
    'application/pdf',
  ])
})

test.each([
  ['jsonrpc', 'post /rpc'],
  ['easyrpc', 'post /rpc'],
  ['path', 'post /rpc/admin.ban'],
  ['endpoint-libs', 'get /rpc'],
] as const)('a %s service shows as %s, and is a service again', async (protocol, route) => {
  const ban = defineEndpoint({
    code: 7,
    params: { b: z.int(), a: Pet },
    response: z.void(),
    stream: Pet,
    roles: [],
    errors: { Gone: { code: 4, data: Problem } },
  })
  const { api, document } = await roundTrip({
    wallet: defineService({
      path: '/rpc',
      protocol,
      auth: 'bearer',
      endpoints: { admin: { ban } },
    }),
  })
  expect(
    Object.entries(document.paths).map(([path, item]) => `${Object.keys(item)} ${path}`),
  ).toEqual([route])
  expect(entriesOf(api)).toMatchObject([
    { name: 'wallet', definition: { path: '/rpc', protocol, auth: 'bearer' } },
  ])
  const again = api.wallet.endpoints.admin.ban
  expect(again).toMatchObject({ code: 7, roles: [], errors: { Gone: { code: 4 } } })
  expect(Object.keys(again.params.shape)).toEqual(['b', 'a'])
  expect(
    [again.stream, again.errors.Gone.data].map(
      (schema) => schema.safeParse({ name: 'Rex' }).success,
    ),
  ).toEqual([true, false])
})

test('several contracts keep their base paths and their auth, under distinct names', async () => {
  const list = defineEndpoint({ method: 'GET', path: '/items', response: Pet })
  const { api } = await roundTrip(
    { api: defineApi({ basePath: '/a', auth: 'basic' }), list },
    { api: defineApi({ basePath: '/b' }), list },
  )
  expect([api.list, api.list2].map(({ path, auth }) => [path, auth])).toEqual([
    ['/a/items', 'basic'],
    ['/b/items', undefined],
  ])
})
