import { defineApi, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

const at = (path, config) => defineEndpoint({ method: 'GET', path, resource: false, ...config })

test('a valid request gets the declared success', async () => {
  const { post } = await serve(pets)
  const { status, body } = await post('/pets', { name: 'Rex' })
  expect(status).toBe(201)
  expect(pets.Pet.strict().parse(body)).toEqual(body)
})

test('an answer depends on the seed and the request alone', async () => {
  const [one, two, other] = [await serve(pets), await serve(pets), await serve(pets, { seed: 2 })]
  await two.get('/report?year=1999')
  const { text } = await one.get('/report?year=2030&region=north')
  expect((await two.get('/report?region=north&year=2030')).text).toBe(text)
  expect((await one.get('/report?year=2031&region=north')).text).not.toBe(text)
  const reseeded = (await other.get('/report?year=2030&region=north')).text
  expect(reseeded).not.toBe(text)
  expect((await one.get('/report?year=2030&region=north', { prefer: 'seed=2' })).text).toBe(
    reseeded,
  )
})

test('dates hang on `now`', async () => {
  const { get } = await serve(pets, { now: '2060-06-01' })
  expect(Number((await get('/report')).body.createdAt.slice(0, 4))).toBeGreaterThan(2050)
})

test('routes answer with and without the base path, and only below `base`', async () => {
  const { get } = await serve({ ...pets, api: defineApi({ basePath: '/v1' }) }, { base: 'api/' })
  const statuses = await Promise.all(
    ['/api/v1/report', '/api/report', '/report', '/apix/report'].map(
      async (path) => (await get(path)).status,
    ),
  )
  expect(statuses).toEqual([200, 200, 404, 404])
})

test('Accept picks the media type, JSON first', async () => {
  const rows = at('/rows', {
    response: z.array(z.object({ name: z.string() }).meta({ id: 'Row' })),
    contentType: ['application/xml', 'text/csv', 'application/json'],
    examples: { one: [{ name: 'a, <b> & "c"' }] },
  })
  const { get } = await serve({ rows })
  expect((await get('/rows')).body).toEqual([{ name: 'a, <b> & "c"' }])
  expect((await get('/rows', { accept: 'text/*' })).text).toBe('name\r\n"a, <b> & ""c"""\r\n')
  expect(
    (await get('/rows', { accept: 'application/json;q=0.5, application/xml' })).text,
  ).toContain('<Row>\n    <name>a, &lt;b&gt; &amp; "c"</name>')
  const refused = await get('/rows', { accept: 'image/png' })
  expect([refused.status, refused.body.detail]).toEqual([
    406,
    expect.stringContaining('application/xml or text/csv'),
  ])
})

test('a picture is a file that opens', async () => {
  const { server } = await serve({
    photo: at('/photo', { response: z.file(), contentType: 'image/*' }),
  })
  const response = await fetch(`${server.url}/photo`)
  expect(response.headers.get('content-type')).toBe('image/png')
  expect(Buffer.from(await response.arrayBuffer()).toString('latin1', 1, 4)).toBe('PNG')
})

test('declared headers are faked, but never those of the transport', async () => {
  const headers = {
    'X-Rate-Limit': z.int().min(1),
    'Content-Encoding': z.literal('gzip'),
    'Content-Length': z.literal(9999),
  }
  const { get } = await serve({ whole: at('/whole', { response: z.literal(1), headers }) })
  const answer = await get('/whole')
  expect(answer.headers.get('x-rate-limit')).toMatch(/^\d+$/)
  expect([answer.body, answer.headers.get('content-encoding')]).toEqual([1, null])
})

test('a valid example is served, and an invalid one is reported once', async () => {
  const api = {
    count: at('/count', {
      response: z.object({ id: z.string() }),
      examples: { wrong: { id: 1 }, right: { id: 'declared' } },
    }),
  }
  const { get, warnings } = await serve(api)
  expect([(await get('/count')).body, (await get('/count?again')).body]).toEqual([
    { id: 'declared' },
    { id: 'declared' },
  ])
  expect(warnings).toEqual([
    expect.stringMatching(/GET \/count: the example "wrong".*response\.id/),
  ])
  expect((await get('/count', { prefer: 'dynamic=true' })).body.id).not.toBe('declared')
  expect((await (await serve(api, { dynamic: true })).get('/count')).body.id).not.toBe('declared')
})

test('a schema that no value fits gives the nearest try, a header and one warning', async () => {
  const { get, warnings } = await serve({
    odd: at('/odd', { response: z.object({ size: z.int().min(5).max(1) }) }),
  })
  await get('/odd')
  const { status, headers } = await get('/odd?again')
  expect([status, headers.get('x-mockdash-warning')]).toEqual([
    200,
    expect.stringContaining('size'),
  ])
  expect(warnings).toEqual([expect.stringContaining('size')])
})

test('Prefer picks a declared status or example, and lists them otherwise', async () => {
  const errors = {
    404: { response: pets.Problem, examples: { gone: { message: 'Gone' } } },
    '5XX': pets.Problem,
  }
  const { get } = await serve({
    list: at('/list', { response: z.array(z.int()), examples: { some: [1], empty: [] }, errors }),
  })
  expect((await get('/list', { prefer: 'example=empty' })).body).toEqual([])
  expect(await get('/list?__code=404')).toMatchObject({ status: 404, body: { message: 'Gone' } })
  expect(await get('/list', { prefer: 'example="gone"' })).toMatchObject({
    status: 404,
    body: { message: 'Gone' },
  })
  expect((await get('/list', { prefer: 'code=503' })).status).toBe(503)
  expect((await get('/list?__code=418')).body.detail).toContain('Declared: 200, 404, 5XX')
  expect((await get('/list?__example=none')).body.detail).toContain('Declared: some, empty, gone')
  expect(await get('/list?__delay=soon')).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining('"soon"') },
  })
})

test('HEAD has the headers of GET and no body', async () => {
  const { ask, get } = await serve(pets)
  const head = await ask('/report', { method: 'HEAD' })
  expect([head.status, head.text]).toEqual([200, ''])
  expect(Number(head.headers.get('content-length'))).toBe(
    Buffer.byteLength((await get('/report')).text),
  )
})
