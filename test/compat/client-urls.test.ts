import { createApiClient, defineGet, definePost, defineSSE, defineWebSocket } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubClient } from '../support/stub-fetch.js'

const response = z.string()
const clientFor = (...paths: string[]) =>
  stubClient({ ...paths.map((path) => defineGet(path, { response })) })

test.each([
  ['http://a.test', '/{v}/pets', { v: ' v1/ ' }, 'http://a.test/v1/pets'],
  ['http://a.test', '{v}/pets', { v: '/v1' }, 'http://a.test/v1/pets'],
  ['http://a.test', '/{v}/pets/{w}', { v: 'a', w: '/b//' }, 'http://a.test/a/pets/b'],
  ['http://a.test', '/{v}/pets/{w}', { v: '' }, 'http://a.test/pets'],
  ['http://a.test', '/{v}/pets', { v: 'https://b.test:8443/v2/' }, 'https://b.test:8443/v2/pets'],
  ['http://a.test/base/', '//pets//', {}, 'http://a.test/base/pets'],
  ['http://a.test//base', '/', {}, 'http://a.test/base'],
  ['http://a.test/', '/', {}, 'http://a.test/'],
  ['/base', '/pets', {}, '/base/pets'],
  ['/base', '/', {}, '/base'],
  ['/', '/pets', {}, '/pets'],
  ['', '/', {}, '/'],
])('%s and %s with %j give %s', (baseURL, path, alias, url) => {
  expect(createApiClient({ apiSchema: {}, baseURL, alias }).createEndpointUri(path)).toBe(url)
})

test('parameters are escaped, and a name is never taken for the start of another', () => {
  const { createEndpointUri } = createApiClient({ apiSchema: {}, baseURL: '' })
  expect(createEndpointUri('/a/:id/:id2', { id: 'x/y z', id2: 2 })).toBe('/a/x%2Fy%20z/2')
})

test("an endpoint's own alias holds until the client gives one", async () => {
  const apiSchema = { a: defineGet('{api}/a', { response, options: { alias: { api: '/v1' } } }) }
  for (const [alias, url] of [
    [undefined, '/v1/a'],
    [{ api: '/v2' }, '/v2/a'],
  ]) {
    const { api, lastUrl } = stubClient(apiSchema, undefined, { alias })
    await api.api.a.get()
    expect(lastUrl()).toBe(url)
  }
})

test.each([
  ['/', (api) => api.get(), '/'],
  ['/pets/:petId/toys', (api) => api.pets.petId('7').toys.get(), '/pets/7/toys'],
  ['/pet-shops/:shop-id', (api) => api.petShops.shopId('7').get(), '/pet-shops/7'],
  ['/pets/', (api) => api.pets.get(), '/pets'],
  ['/{v}/pets', (api) => api.v.pets.get(), '/pets'],
  ['/top-10/a_b/c.d', (api) => api.top10.a_b['c.d'].get(), '/top-10/a_b/c.d'],
  ['/jobs/:name\\:pause', (api) => api.jobs.name('a')[':pause'].get(), '/jobs/a:pause'],
])('%s is reached by its path', async (path, call, url) => {
  const { api, lastUrl } = clientFor(path)
  expect((await call(api)).data).toBe('ok')
  expect(lastUrl()).toBe(url)
})

test('nothing collides', async () => {
  const { api, requests } = clientFor(
    '/a',
    '/a/get',
    '/a/id',
    '/a/:id',
    '/a/:slug',
    '/a/id/name',
    '/a/id/length',
  )
  await api.a.get()
  await api.a.get.get()
  await api.a.id.get()
  await api.a.id('1').get()
  await api.a.slug('2').get()
  await api.a.id.name.get()
  await api.a.id.length.get()
  const paths = requests.map(({ url }) => new URL(url).pathname)
  expect(paths).toEqual(['/a', '/a/get', '/a/id', '/a/1', '/a/2', '/a/id/name', '/a/id/length'])
})

test('streams share a path and method with each other and with an endpoint', async () => {
  const streams = {
    sse: defineGet('/a', { response: defineSSE({}) }),
    ws: defineGet('/a', { response: defineWebSocket([], []) }),
  }
  expect(stubClient(streams).api.a.get).toEqual({
    $stream: expect.any(Function),
    $ws: expect.any(Function),
  })
  const { api } = stubClient({
    ...streams,
    get: defineGet('/a', { response }),
    post: definePost('/a', { response }),
  })
  expect(await api.a.get.orThrow()).toBe('ok')
  expect(Object.keys(api.a.get)).toEqual(expect.arrayContaining(['$stream', '$ws']))
})

test('two bound parameters do not affect each other', async () => {
  const { api, lastUrl } = clientFor('/a/:id')
  const first = api.a.id('1')
  api.a.id('2')
  await first.get()
  expect(lastUrl()).toBe('/a/1')
})

test('infer is empty', () => {
  expect(clientFor('/a').infer).toEqual({})
})
