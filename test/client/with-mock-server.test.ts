import {
  createApiClient,
  createMockServer,
  defineEndpoint,
  defineService,
  defineStream,
  fieldErrors,
  RpcError,
} from 'mockdash'
import { startMockServer } from 'mockdash/node'
import { describe, expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import * as z from 'zod'
import { collect } from '../support/stub-fetch.js'

async function connect(api, options = {}) {
  const server = await startMockServer(api, { port: 0, streamInterval: 5 })
  onTestFinished(() => server.close())
  return {
    server,
    call: createApiClient({ apiSchema: api, baseURL: server.url, WebSocket, ...options }).call,
  }
}

test('a mock gets the very values that the client was given', async () => {
  const Filter = z.object({ at: z.date(), ids: z.array(z.bigint()) })
  const input = {
    param: { id: z.string() },
    query: { filter: Filter, none: z.array(z.int()) },
    header: { 'X-Name': z.string() },
    cookie: { on: z.boolean() },
    form: { rows: z.array(Filter) },
  }
  const { server, call } = await connect({
    a: defineEndpoint({ method: 'POST', path: '/a/:id', input, response: Filter }),
  })
  const filter = { at: new Date(5), ids: [2n ** 70n] }
  const args = {
    param: { id: 'é/?' },
    query: { filter, none: [] },
    header: { 'X-Name': '日本' },
    cookie: { on: false },
    form: { rows: [filter] },
  }
  server.mock('a', ({ inputs }) => inputs.query.filter)
  expect(await call.a.orThrow(args)).toEqual(filter)
  expect(server.calls('a')[0].inputs).toMatchObject(args)
})

test("fieldErrors reads the server's refusal behind a declared body", async () => {
  const route = {
    method: 'POST',
    path: '/a',
    response: z.void(),
    errors: { 422: z.object({ title: z.string() }) },
  }
  const server = createMockServer({
    a: defineEndpoint({ ...route, input: { json: z.object({ é: z.email() }) } }),
  })
  const { error } = await createApiClient({
    apiSchema: { a: defineEndpoint(route) },
    fetch: server.fetch,
  }).call.a({
    json: { é: 'x' },
  })
  expect([error.status, fieldErrors(error)]).toEqual([422, { é: 'Invalid email address' }])
})

test('streams of every kind carry fakes', async () => {
  const { call } = await connect({
    sse: defineStream({ path: '/sse', transport: 'sse', events: { at: z.date() } }),
    rows: defineStream({ path: '/rows', transport: 'ndjson', item: z.string() }),
    bytes: defineStream({ path: '/bytes', transport: 'binary' }),
    socket: defineStream({ path: '/socket', transport: 'websocket', server: { at: z.date() } }),
  })
  const at = expect.objectContaining({ event: 'at', data: expect.any(Date) })
  expect(await collect(call.sse(), 2)).toEqual([at, at])
  expect(await collect(call.rows(), 1)).toEqual([expect.any(String)])
  expect(await collect(call.bytes(), 1)).toEqual([expect.any(Uint8Array)])
  expect(await collect(call.socket(), 2)).toEqual([at, at])
})

const serviceOf = (protocol, n: z.ZodType = z.int()) => ({
  s: defineService({
    path: '/rpc',
    protocol,
    endpoints: {
      pay: defineEndpoint({ code: 1, params: { n }, response: z.object({ n: z.int() }) }),
      admin: { reset: defineEndpoint({ code: 2, response: z.void() }) },
      ...(/jsonrpc|libs/.test(protocol) && {
        watch: defineEndpoint({
          code: 3,
          params: { user: z.string() },
          response: z.object({}),
          stream: z.date(),
        }),
      }),
    },
  }),
})

describe.each([
  ['jsonrpc', 'http'],
  ['jsonrpc', 'websocket'],
  ['endpoint-libs', undefined],
  ['easyrpc', undefined],
  ['path', undefined],
])('%s %s', (protocol, transport) => {
  test('calls, batches and business errors', async () => {
    const { server, call } = await connect(serviceOf(protocol), { transport })
    server.mock('s.pay', { n: 6 })
    expect(await call.s.$batch((b) => [b.pay({ n: 5 }), b.admin.reset()])).toEqual([
      { n: 6 },
      undefined,
    ])
    server.mock('s.pay', () => Promise.reject(new RpcError(4001, 'Too poor', { missing: 2 })))
    await expect(call.s.pay({ n: 5 })).rejects.toMatchObject({
      name: 'RpcError',
      code: 4001,
      message: 'Too poor',
      data: { missing: 2 },
    })
  })

  test("fieldErrors reads the server's refusal", async () => {
    const { call } = await connect(serviceOf(protocol), {
      transport,
      apiSchema: serviceOf(protocol, z.any()),
    })
    expect(await call.s.pay({ n: 'x' }).catch(fieldErrors)).toEqual({
      n: expect.stringContaining('expected number'),
    })
  })
})

test.each(['jsonrpc', 'endpoint-libs'])(
  'a %s subscription ends on the server when the loop is left',
  async (protocol) => {
    const { server, call } = await connect(serviceOf(protocol))
    expect(await collect(call.s.watch.subscribe({ user: 'a' }), 2)).toEqual([
      expect.any(Date),
      expect.any(Date),
    ])
    await expect.poll(() => server.emit('s.watch', new Date())).toBe(0)
  },
)

test("a server's request is a transport, for subscriptions too", async () => {
  const apiSchema = serviceOf('jsonrpc')
  const server = createMockServer(apiSchema, { streamInterval: 5 })
  const { s } = createApiClient({ apiSchema, transport: server.request }).call
  expect(await s.pay({ n: 1 })).toEqual({ n: expect.any(Number) })
  expect(await collect(s.watch.subscribe({ user: 'a' }), 2)).toHaveLength(2)
  await expect.poll(() => server.emit('s.watch', new Date())).toBe(0)
})

test('an optional answer may be absent', async () => {
  const find = defineEndpoint({
    method: 'GET',
    path: '/find',
    response: z.object({ id: z.int() }).optional(),
  })
  const { server, call } = await connect({ find })
  server.mock(find, () => undefined)
  expect(await call.find.orThrow()).toBeUndefined()
})
