import { createApiClient, defineEndpoint, defineService, RpcError } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubClient } from '../support/stub-fetch.js'

const endpoints = {
  list: defineEndpoint({ params: { n: z.int() }, response: z.array(z.int()) }),
  admin: {
    name: defineEndpoint({ response: z.string() }),
    reset: defineEndpoint({ response: z.void() }),
  },
}
const serviceOf = (protocol) => ({ s: defineService({ path: '/rpc', protocol, endpoints }) })
const clientFor = (protocol, body, status = 200) =>
  stubClient(serviceOf(protocol), () => Response.json(body, { status }))
const reply = (id, rest) => ({ jsonrpc: '2.0', id, ...rest })

test.each([
  [
    'jsonrpc',
    '/rpc',
    { jsonrpc: '2.0', id: 1, method: 'list', params: { n: 1 } },
    reply(1, { result: [2] }),
  ],
  ['easyrpc', '/rpc', { method: 'list', args: { n: 1 } }, [2]],
  ['path', '/rpc/list', { n: 1 }, [2]],
])('%s posts to %s', async (protocol, url, sent, answer) => {
  const { call, requests, lastUrl } = clientFor(protocol, answer)
  expect(await call.s.list({ n: 1 })).toEqual([2])
  expect([lastUrl(), await requests[0].json()]).toEqual([url, sent])
})

test('a namespace is a dotted name, and a string result stays a string', async () => {
  const { call, lastUrl } = clientFor('path', '42')
  expect(await call.s.admin.name()).toBe('42')
  expect(lastUrl()).toBe('/rpc/admin.name')
  expect(await call.s.admin.reset()).toBeUndefined()
})

test.each([
  ['jsonrpc', reply(1, { error: { code: 7, message: 'No', data: 1 } }), 200, 7, 'No', 1],
  [
    'jsonrpc',
    reply(null, { error: { code: -32700, message: 'Parse error' } }),
    200,
    -32700,
    'Parse error',
    undefined,
  ],
  ['jsonrpc', 'Bad gateway', 502, 502, 'API call failed with status 502', 'Bad gateway'],
  ['easyrpc', { code: 7, message: 'No', data: 1 }, 400, 7, 'No', 1],
  ['path', { message: 'No', issues: [] }, 400, 400, 'No', { message: 'No', issues: [] }],
])('%s turns %j into an RpcError', async (protocol, body, status, code, message, data) => {
  const error = await clientFor(protocol, body, status)
    .call.s.list({ n: 1 })
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(RpcError)
  expect(error).toMatchObject({ code, message, data })
})

test('params and results are validated, and silence is a network error', async () => {
  const { call, requests } = clientFor('easyrpc', ['x'])
  await expect(call.s.list({ n: 'x' })).rejects.toMatchObject({ validationType: 'request' })
  expect(requests).toEqual([])
  await expect(call.s.list({ n: 1 })).rejects.toMatchObject({ validationType: 'response' })
  await expect(clientFor('jsonrpc', []).call.s.admin.name()).rejects.toMatchObject({
    name: 'NetworkError',
  })
})

test('a JSON-RPC batch is one request, answered in any order', async () => {
  const { call, requests } = clientFor('jsonrpc', [
    reply(2, { result: 'a' }),
    reply(1, { result: [1] }),
  ])
  expect(await call.s.$batch((b) => ({ one: b.list({ n: 1 }), two: b.admin.name() }))).toEqual({
    one: [1],
    two: 'a',
  })
  expect(await call.s.$batch(() => [])).toEqual([])
  expect(requests).toHaveLength(1)
})

test('in other protocols a batch is several requests', async () => {
  const { call, requests } = clientFor('path', [1, 2])
  expect(await call.s.$batch((b) => [b.list({ n: 1 }), b.list({ n: 2 })])).toEqual([
    [1, 2],
    [1, 2],
  ])
  expect(requests).toHaveLength(2)
})

test('a transport function of one service may answer in text, fail, or time out', async () => {
  const name = (transport) =>
    createApiClient({
      apiSchema: serviceOf('jsonrpc'),
      timeout: 200,
      services: { s: { transport } },
    }).call.s.admin.name()
  expect(await name(({ id }) => JSON.stringify(reply(id, { result: 'a' })))).toBe('a')
  await expect(name(() => Promise.reject(new Error('cut')))).rejects.toThrow('Request failed: cut')
  await expect(name(() => new Promise(() => {}))).rejects.toMatchObject({ timeout: true })
})
