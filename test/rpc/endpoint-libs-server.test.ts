import { defineEndpoint, defineService, RpcError } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { openSocket, serve } from '../support/server.js'

const Item = z.object({ itemId: z.int(), note: z.string().nullable() })
const endpoints = {
  Login: defineEndpoint({
    code: 10,
    params: { name: z.string(), age: z.int().optional() },
    response: z.object({ name: z.string() }),
    roles: ['Public'],
  }),
  GetItem: defineEndpoint({
    code: 501,
    params: { itemId: z.int(), note: z.string().optional() },
    response: Item,
    roles: ['Admin'],
    errors: { sold_out: { code: 100409 } },
  }),
  Watch: defineEndpoint({
    code: 502,
    params: { unsub: z.boolean().optional() },
    response: z.object({}),
    stream: Item,
  }),
}
const service = (more = {}) => ({
  shop: defineService({ path: '/', protocol: 'endpoint-libs', endpoints, ...more }),
})
const failed = (method: number, seq: number, code: number, params: unknown) => ({
  type: 'Error',
  method,
  seq,
  code,
  log_id: expect.stringMatching(/^\d+$/),
  params,
})

test('params come by name or position, on any path, and results echo them', async () => {
  const client = await openSocket(`${(await serve(service())).server.url}/any/path`)
  for (const params of [{ itemId: 7 }, [7], [7, null]]) {
    expect(await client.exchange({ method: 501, seq: 2, params })).toMatchObject({
      type: 'Immediate',
      method: 501,
      seq: 2,
      params: { itemId: 7 },
    })
  }
})

test('failures have their codes, and none closes the socket', async () => {
  const { server } = await serve(service())
  const client = await openSocket(server.url)
  const badRequest = { kind: 'BadRequest', message: expect.any(String) }
  expect(await client.exchange('{')).toEqual(failed(0, 0, 100400, badRequest))
  expect(await client.exchange({ method: 501, seq: 1 })).toEqual(failed(0, 0, 100400, badRequest))
  expect(await client.exchange({ method: 9, seq: 2, params: {} })).toEqual(
    failed(9, 2, 100501, { kind: 'NotImplemented', message: 'Method not implemented' }),
  )
  expect(await client.exchange({ method: 501, seq: 3, params: {} })).toEqual(
    failed(501, 3, 100400, { kind: 'BadRequest', message: 'itemId: Required' }),
  )
  for (const params of [null, [1, 'a', 'surplus']])
    expect(await client.exchange({ method: 501, seq: 4, params })).toEqual(
      failed(501, 4, 100400, badRequest),
    )
  server.mock(endpoints.GetItem, ({ inputs }) => {
    throw inputs.params.itemId ? new RpcError(100409, 'Sold out', { left: 0 }) : new Error('slip')
  })
  expect(await client.exchange({ method: 501, seq: 5, params: [1] })).toEqual(
    failed(501, 5, 100409, { kind: 'SoldOut', message: 'Sold out', left: 0 }),
  )
  expect(await client.exchange({ method: 501, seq: 6, params: [0] })).toEqual(
    failed(501, 6, 100500, { kind: 'InternalError' }),
  )
})

test("`errorStyle: 'text'` gives the older form", async () => {
  const client = await openSocket((await serve(service({ errorStyle: 'text' }))).server.url)
  expect(await client.exchange({ method: 501, seq: 3, params: {} })).toEqual({
    ...failed(501, 3, 100400, 'itemId: Required'),
    error_code: { code: 100400 },
  })
})

test('Stream frames follow the result, until `unsub`', async () => {
  const { server } = await serve(service(), { streamInterval: 5 })
  const client = await openSocket(server.url)
  expect((await client.exchange({ method: 502, seq: 4, params: {} })).type).toBe('Immediate')
  for (const position of [0, 1]) {
    const { data, ...frame } = await client.next()
    expect([frame, Item.safeParse(data).success]).toEqual([
      { type: 'Stream', original_seq: 4, method: 502, stream_seq: position, stream_code: 0 },
      true,
    ])
  }
  client.send({ method: 502, seq: 5, params: [true] })
  await expect.poll(() => client.received.at(-1)).toMatchObject({ type: 'Immediate', seq: 5 })
  expect(server.emit(endpoints.Watch, { itemId: 1, note: null })).toBe(0)
})

test("the handshake is a call that is answered first, and its mock grants the connection's roles", async () => {
  const { server } = await serve(service(), { auth: true })
  server.mock(endpoints.Login, ({ inputs: { params }, grant }) => {
    if (params.age !== 30) throw new RpcError(100401, 'Refused')
    grant({ roles: ['Admin'] })
    return { name: params.name }
  })
  const getItem = { method: 501, seq: 2, params: [1] }
  const admin = await openSocket(server.url, ['0login', '1two%20words', '230'])
  expect([admin.socket.protocol, await admin.next()]).toEqual([
    '0login',
    { type: 'Immediate', method: 10, seq: 0, params: { name: 'two words' } },
  ])
  expect((await admin.exchange(getItem)).type).toBe('Immediate')
  const refused = await openSocket(server.url, ['0login', '1x'])
  expect(await refused.next()).toEqual(
    failed(10, 0, 100401, { kind: 'Unauthorized', message: 'Refused' }),
  )
  expect(await refused.exchange(getItem)).toEqual(
    failed(501, 2, 100403, { kind: 'Forbidden', message: 'Forbidden' }),
  )
})

test.each([[['1x']], [['0unknown']], [['0login']], [['0login', '1x', '2old']]])(
  'the offer %j ends in an abrupt close',
  async (protocols) => {
    const client = await openSocket((await serve(service())).server.url, protocols)
    expect([await client.closed, client.received]).toEqual([1006, []])
  },
)

test('a second subscription to a method replaces the first, unless it is refused', async () => {
  const { server } = await serve(service(), { streamInterval: 60_000 })
  const client = await openSocket(server.url)
  for (const [seq, params] of [{}, {}, { unsub: 'no' }].entries()) {
    client.send({ method: 502, seq: seq + 1, params })
    await expect.poll(() => client.received.some((frame) => frame.seq === seq + 1)).toBe(true)
  }
  expect(server.emit(endpoints.Watch, { itemId: 987_654, note: null })).toBe(1)
  const emitted = () => client.received.find((frame) => frame.data?.itemId === 987_654)
  await expect.poll(emitted).toMatchObject({ original_seq: 2 })
})
