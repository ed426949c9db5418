import { expect, test } from 'vitest'
import * as z from 'zod'
import { buildCall, buildRequest, encodePath } from '../../src/protocols/index.js'

const URL_ENCODED = 'application/x-www-form-urlencoded'

test('a query, headers and cookies are written in their declared styles', () => {
  const styles = {
    query: { ids: { style: 'pipeDelimited' } },
    header: { 'x-range': { style: 'simple', explode: true } },
  } as const
  const inputs = {
    query: { ids: [1, 2], q: 'a b' },
    header: { 'x-range': { from: 1, to: 2 }, 'x-none': undefined },
    cookie: { session: 'a;b' },
  }
  expect(buildRequest({ method: 'GET', styles }, inputs)).toEqual({
    search: '?ids=1%7C2&q=a+b',
    headers: { 'x-range': 'from=1,to=2' },
    cookies: [['session', 'a%3Bb']],
  })
})

test('a null is sent only for a required field', () => {
  const input = { query: { needed: z.string().nullable(), spare: z.string().nullish() } }
  const { search } = buildRequest(
    { method: 'GET', input },
    { query: { needed: null, spare: null } },
  )
  expect(search).toBe('?needed=null')
})

test.each([
  [undefined, 'application/json'],
  [['text/csv', 'application/merge-patch+json'], 'application/merge-patch+json'],
  [['application/x-amz-json-1.1'], 'application/x-amz-json-1.1'],
  [['application/*+json'], 'application/json'],
])('JSON for a route that accepts %j goes as %s', (accepts, contentType) => {
  const request = buildRequest({ method: 'POST', accepts }, { json: { id: 1n } })
  expect(request).toMatchObject({ body: '{"id":"1"}', contentType })
})

test('a GET has no body', () => {
  expect(buildRequest({ method: 'GET' }, { json: {} }).body).toBeUndefined()
})

test('a form is URL-encoded where the route accepts that, unless it holds a file', () => {
  const route = { method: 'POST', accepts: [URL_ENCODED, 'multipart/form-data'] }
  const plain = buildRequest(route, { form: { name: 'a b' } })
  expect(`${plain.body}`).toBe('name=a+b')
  expect(plain.contentType).toBe(URL_ENCODED)

  const file = new File(['x'], 'x.txt')
  const multipart = buildRequest(route, { form: { file } })
  expect(multipart.body).toEqual([['file', file]])
  expect(multipart.contentType).toBeUndefined()
})

test('a path names the parameter that it lacks', () => {
  expect(encodePath({}, '/my pets/:id', { id: 'a/b' })).toBe('/my%20pets/a%2Fb')
  expect(() => encodePath({}, '/pets/:id')).toThrow('The path needs a value for id')
})

test.each([
  ['jsonrpc', '/rpc', '{"jsonrpc":"2.0","id":1,"method":"ban","params":{"id":7}}'],
  ['endpoint-libs', '/rpc', '{"method":20,"seq":1,"params":{"id":7}}'],
  ['easyrpc', '/rpc', '{"method":"ban","args":{"id":7}}'],
  ['path', '/rpc/ban', '{"id":7}'],
] as const)('a call in %s goes to %s', (protocol, path, body) => {
  const call = { protocol, path: '/rpc', name: 'ban', code: 20, params: { id: 7 } }
  expect(buildCall(call)).toEqual({ path, body })
})
