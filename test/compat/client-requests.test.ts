import { createApiClient, defineGet, definePost } from 'mockdash'
import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import { BASE, stubClient } from '../support/stub-fetch.js'

const response = z.string()
const open = { get: defineGet('/a', { response }), post: definePost('/a', { response }) }
const posting = (input) => stubClient({ post: definePost('/a', { input, response }) })

test('fetch gets one Request, with call options over client options and headers merged', async () => {
  const fetch = vi.fn(() => Response.json('ok'))
  const headers = { 'X-A': 'client', 'X-B': 'client' }
  const { api } = createApiClient({
    apiSchema: open,
    baseURL: BASE,
    fetch,
    headers,
    credentials: 'omit',
    cache: 'reload',
  })
  await api.a.get({ headers: new Headers({ 'x-b': 'call' }), credentials: 'include' })
  const [request, ...others] = fetch.mock.calls[0]
  expect(others).toEqual([])
  expect(request).toMatchObject({ method: 'GET', credentials: 'include', cache: 'reload' })
  const sent = { accept: '*/*', 'content-type': 'application/json', 'x-a': 'client', 'x-b': 'call' }
  expect(Object.fromEntries(request.headers)).toEqual(sent)
  expect(await api.a.get.orThrow({ fetch: () => Response.json('other') })).toBe('other')
})

test('the parsed output is sent', async () => {
  const { api, requests, lastUrl } = posting({
    query: { page: z.number().default(1) },
    json: z.object({ size: z.string().transform((text) => text.length) }),
  })
  await api.a.post({ json: { size: 'abc', extra: 1 } })
  expect(lastUrl()).toBe('/a?page=1')
  expect(await requests[0].json()).toEqual({ size: 3 })
})

test.each([
  [{ query: { a: z.string() }, json: z.object({ a: z.string() }) }, 'Invalid query parameters'],
  [{ json: z.object({ a: z.string() }) }, 'Invalid JSON body'],
  [{ form: { a: z.string() } }, 'Invalid form body'],
])('a bad input sends nothing (%#)', async (input, message) => {
  const { api, requests } = posting(input)
  const result = await api.a.post()
  expect(Object.keys(result)).toEqual(['error'])
  expect(result.error).toMatchObject({
    message,
    status: 400,
    validationType: 'request',
    method: 'POST',
  })
  expect(result.error.validationErrors).toBeInstanceOf(z.ZodError)
  expect(Object.keys(result.error.getFieldErrors())).toEqual(['a'])
  expect(requests).toEqual([])
})

test('param schemas are left to the server', async () => {
  const { api } = stubClient({
    a: defineGet('/:id', { input: { param: { id: z.uuid() } }, response }),
  })
  expect(await api.id('x').get.orThrow()).toBe('ok')
})

test.each([
  [{ a: null, b: undefined, c: [], d: 0, e: false, f: '' }, 'd=0&e=false&f='],
  [{ t: ['a', 'b'] }, 't=a&t=b'],
  [{ f: { a: { b: 1 } } }, 'f%5Ba%5D%5Bb%5D=1'],
  [{ q: 'a b&é' }, 'q=a+b%26%C3%A9'],
  [{ at: new Date(0) }, 'at=1970-01-01T00%3A00%3A00.000Z'],
])('the query %j is %s', async (query, text) => {
  const { api, lastUrl } = stubClient(open)
  await api.a.get({ query })
  expect(lastUrl()).toBe(`/a?${text}`)
})

test('null and an empty array vanish even where they are required', async () => {
  const { api, lastUrl } = posting({ query: { a: z.array(z.string()), b: z.string().nullable() } })
  await api.a.post({ query: { a: [], b: null } })
  expect(lastUrl()).toBe('/a')
})

test('a form is multipart, and keeps files, blobs and dates', async () => {
  const { api, requests } = stubClient(open)
  await api.a.post({
    form: {
      a: { b: [1, 2] },
      file: new File(['x'], 'x.txt'),
      blob: new Blob(['y']),
      at: new Date(0),
    },
  })
  expect(requests[0].headers.get('content-type')).toMatch(/^multipart\/form-data; boundary=/)
  const form = await requests[0].formData()
  expect(form.getAll('a[b]')).toEqual(['1', '2'])
  expect(form.get('file').name).toBe('x.txt')
  expect(await form.get('blob').text()).toBe('y')
  expect(form.get('at')).toBe('1970-01-01T00:00:00.000Z')
})

test('JSON wins over a form, and a GET has no body', async () => {
  const { api, requests } = stubClient(open)
  await api.a.post({ json: { a: 1 }, form: { b: 2 } })
  await api.a.get({ json: { a: 1 } })
  expect(await Promise.all(requests.map((request) => request.text()))).toEqual(['{"a":1}', ''])
})

test.each([0, false, '', null])('a JSON body of %j is sent as it is', async (json) => {
  const { api, requests } = posting({ json: z.json() })
  await api.a.post({ json })
  expect(await requests[0].json()).toBe(json)
})

test('interceptors run in order, and nothing keeps the value', async () => {
  const order: string[] = []
  const note = (name: string) => async () => void order.push(name)
  const transforms = (level: string) => ({
    transformRequest: note(`${level} >`),
    transformResponse: note(`${level} <`),
  })
  const { api, interceptors } = stubClient(open, undefined, transforms('client'))
  interceptors.request.use(note('first >'))
  interceptors.request.addInterceptor(note('second >'))
  interceptors.request.use(note('removed'))()
  interceptors.response.use(note('first <'))
  expect(await api.a.get.orThrow(transforms('call'))).toBe('ok')
  expect(order).toEqual([
    'call >',
    'client >',
    'first >',
    'second >',
    'call <',
    'client <',
    'first <',
  ])
})

test('a request interceptor sees the request and unknown keys, and can replace it', async () => {
  const { api, interceptors, requests } = stubClient(open)
  const interceptor = vi.fn((_, init) => ({
    ...init,
    headers: { ...init.headers, Authorization: init.token },
  }))
  interceptors.request.use(interceptor)
  await api.a.post({ json: 1, query: { b: 2 }, token: 't' })
  expect(interceptor).toHaveBeenCalledWith(
    { method: 'post', path: `${BASE}/a?b=2`, url: `${BASE}/a?b=2` },
    expect.objectContaining({
      method: 'POST',
      body: '1',
      headers: { 'Content-Type': 'application/json', Accept: '*/*' },
    }),
  )
  expect(requests[0].headers.get('authorization')).toBe('t')
})

test('a response interceptor comes before the status check', async () => {
  const { api, interceptors } = stubClient(open, () => new Response(null, { status: 401 }))
  interceptors.response.use((_, { status }) => Response.json(`was ${status}`))
  expect(await api.a.get.orThrow()).toBe('was 401')
})

test.each(['request', 'response'])(
  'a throwing %s interceptor rejects the call',
  async (direction) => {
    const { api, interceptors } = stubClient(open)
    interceptors[direction].use(() => Promise.reject(new Error('stop')))
    await expect(api.a.get()).rejects.toThrow(/^stop$/)
  },
)
