import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { defineEndpoint, defineMocks, defineService, RpcError } from 'mockdash'
import { describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { openSocket, serve } from '../support/server.js'

const numbers = z.array(z.number())
const calc = defineService({
  path: '/rpc',
  protocol: 'jsonrpc',
  endpoints: {
    subtract: defineEndpoint({
      params: { minuend: z.number(), subtrahend: z.number() },
      response: z.number(),
    }),
    sum: defineEndpoint({ params: numbers, response: z.number() }),
    update: defineEndpoint({ params: numbers, response: z.void() }),
    get_data: defineEndpoint({ response: z.tuple([z.string(), z.number()]) }),
    admin: {
      watch: defineEndpoint({ response: z.literal('ok'), stream: z.object({ load: z.number() }) }),
    },
  },
})
const api = { calc }
const mocks = defineMocks(api, {
  calc: {
    subtract: ({ inputs: { params } }) => params.minuend - params.subtrahend,
    sum: ({ inputs }) => inputs.params.reduce((total, number) => total + number, 0),
    get_data: ['hello', 5],
  },
})

const call = (method: unknown, params?: unknown, id?: unknown) => ({
  jsonrpc: '2.0',
  method,
  params,
  id,
})
const result = (value: unknown, id: unknown) => ({ jsonrpc: '2.0', result: value, id })
const error = (code: number, message: string, id: unknown = null) => ({
  jsonrpc: '2.0',
  error: expect.objectContaining({ code, message }),
  id,
})
const invalid = error(-32600, 'Invalid Request')

/** The cases of section 7 of the JSON-RPC 2.0 specification. */
const CASES: [string, unknown, unknown][] = [
  ['positional params', call('subtract', [42, 23], 1), result(19, 1)],
  ['positional params, swapped', call('subtract', [23, 42], 2), result(-19, 2)],
  ['named params', call('subtract', { subtrahend: 23, minuend: 42 }, 3), result(19, 3)],
  ['a notification', call('update', [1, 2, 3]), undefined],
  ['a notification of an unknown method', call('missing'), undefined],
  ['an unknown method', call('missing', undefined, '1'), error(-32601, 'Method not found', '1')],
  ['invalid JSON', '{"jsonrpc": "2.0", "method": "sum, "params": [', error(-32700, 'Parse error')],
  ['an invalid request', call(1, 'bar'), invalid],
  [
    'a batch of invalid JSON',
    '[{"jsonrpc": "2.0", "method": "sum", "id": 1}, {"jsonrpc"]',
    error(-32700, 'Parse error'),
  ],
  ['an empty batch', [], invalid],
  ['a batch of one invalid request', [1], [invalid]],
  ['a batch of invalid requests', [1, 2, 3], [invalid, invalid, invalid]],
  [
    'a mixed batch',
    [
      call('sum', [1, 2, 4], '1'),
      call('update', [7]),
      { foo: 'boo' },
      call('missing', {}, '5'),
      call('get_data', undefined, '9'),
    ],
    [result(7, '1'), invalid, error(-32601, 'Method not found', '5'), result(['hello', 5], '9')],
  ],
  ['a batch of notifications', [call('update', [1]), call('update', [2])], undefined],
  ['a null id and a void result', call('update', [], null), result(null, null)],
  ['invalid params', call('subtract', [1, 2, 3], 0), error(-32602, 'Invalid params', 0)],
]

const start = () => serve(api, { mocks, tcpPort: 0, streamInterval: 5 })
const overTcp = (port: number | undefined, sent: string) =>
  text(connect(port ?? 0, '127.0.0.1').end(sent))
const parsed = (reply: string | undefined) => (reply ? JSON.parse(reply) : undefined)

const TRANSPORTS = {
  HTTP: async ({ ask }, sent: string) =>
    parsed((await ask('/rpc', { method: 'POST', body: sent })).text),
  TCP: async ({ server }, sent: string) => parsed(await overTcp(server.tcpPort, `${sent}\r\n`)),
  'server.request': async ({ server }, sent: string) => parsed(await server.request(sent)),
  WebSocket: async ({ server }, sent: string) => {
    const client = await openSocket(`${server.url}/rpc`)
    client.send(sent)
    await expect.poll(() => server.calls().length, { interval: 5 }).toBeGreaterThan(0)
    const first = await client.exchange(call('sum', [], 'last'))
    return first.id === 'last' ? undefined : first
  },
}

describe.each(Object.entries(TRANSPORTS))('over %s', (_, carry) => {
  test.each(CASES)('%s', async (_, sent, expected) => {
    expect(
      await carry(await start(), typeof sent === 'string' ? sent : JSON.stringify(sent)),
    ).toEqual(expected)
  })
})

test('a business error keeps its code and data, and a slip is an internal error', async () => {
  const { server } = await start()
  server.mock(calc.endpoints.sum, () => {
    throw new RpcError(4001, 'Too much', { most: 3 })
  })
  expect(await server.request(call('sum', [9], 1))).toMatchObject({
    error: { code: 4001, message: 'Too much', data: { most: 3 } },
  })
  server.mock('calc.sum', () => 'nine')
  expect(await server.request(call('sum', [9], 1))).toMatchObject({
    error: { code: -32603, data: { reason: expect.stringContaining('calc.sum') } },
  })
  expect(server.calls(calc.endpoints.sum).map(({ inputs }) => inputs.params)).toEqual([[9], [9]])
})

test('a subscription pushes fakes after its result, until it is ended', async () => {
  const { server } = await start()
  const client = await openSocket(`${server.url}/rpc`)
  expect(await client.exchange(call('admin.watch', undefined, 7))).toEqual(result('ok', 7))
  expect(await client.next()).toEqual(
    call('admin.watch', { subscription: 7, result: { load: expect.any(Number) } }),
  )
  client.send(call('rpc.unsubscribe', { subscription: 7 }, 8))
  await expect.poll(() => client.received).toContainEqual(result(true, 8))
  expect(server.emit('calc.admin.watch', { load: 1 })).toBe(0)
})

test('a mocked subscription sends only its own messages, over any transport', async () => {
  const { server } = await start()
  server.mock(calc.endpoints.admin.watch, async (ctx) => {
    await ctx.send({ load: 1 })
    return 'ok' as const
  })
  const onNotification = vi.fn()
  expect(await server.request(call('admin.watch', undefined, 1), { onNotification })).toEqual(
    result('ok', 1),
  )
  expect(onNotification).not.toHaveBeenCalled()
  await expect
    .poll(() => onNotification.mock.calls)
    .toEqual([[call('admin.watch', { subscription: 1, result: { load: 1 } })]])
})

test('TCP refuses an endless line, and what a web page could send', async () => {
  const { server } = await start()
  expect(await overTcp(server.tcpPort, 'x'.repeat(5 * 1024 * 1024))).toContain(
    'longer than the limit of 4 MB',
  )
  expect(
    await overTcp(
      server.tcpPort,
      `POST / HTTP/1.1\r\n\r\n${JSON.stringify(call('sum', [], 1))}\n`,
    ).catch(() => ''),
  ).toBe('')
  expect(server.calls('calc.sum')).toEqual([])
})
