import { randomBytes } from 'node:crypto'
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { defineApi, defineEndpoint, defineMocks } from 'mockdash'
import { startMockServer } from 'mockdash/node'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { backEnd, rawGet, rex } from '../support/back-end.js'
import { runCli, serveCli } from '../support/cli.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { addPet, getPet } from '../support/pets.js'
import { serve } from '../support/server.js'

const api = { getPet, addPet }

test('the back end gets what is unknown or passed through, and the mock keeps the rest', async () => {
  const real = await backEnd(() => rex)
  const { get, post, ask, server } = await serve(api, {
    proxy: real.url,
    passthrough: 'GET /pets/*',
  })
  expect((await get('/pets/7?__delay=0&a=1')).body).toEqual(rex)
  await get('/unknown')
  await ask('/pets/7', { method: 'DELETE' })
  expect((await post('/pets', { name: 'Tom' })).status).toBe(201)
  expect(real.received.map(({ method, url }) => `${method} ${url}`)).toEqual([
    'GET /pets/7?a=1',
    'GET /unknown',
    'DELETE /pets/7',
  ])
  expect(server.calls(getPet)).toMatchObject([{ source: 'proxy', result: rex, issues: [] }])
})

test('bodies pass byte for byte, however large, and after validation has read them', async () => {
  const real = await backEnd(({ body }, response) => void response.end(body))
  const { server } = await serve(api, { proxy: real.url, passthrough: 'addPet' })
  const echo = async (path: string, body: Buffer, headers = {}) =>
    Buffer.from(
      await (await fetch(server.url + path, { method: 'POST', body, headers })).arrayBuffer(),
    )
  const spaced = Buffer.from('{ "name":  "Tom", "big": 12345678901234567890 }')
  expect(await echo('/pets', spaced, { 'content-type': 'application/json' })).toEqual(spaced)
  for (const size of [0, 1000, 34 * 2 ** 20]) {
    const bytes = randomBytes(size)
    expect((await echo('/upload', bytes)).equals(bytes)).toBe(true)
  }
})

test.each([
  ['gzip', gzipSync],
  ['br', brotliCompressSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
])(
  'an answer in %s stays compressed, and its drift is found at the property',
  async (encoding, compress) => {
    const bytes = compress(JSON.stringify({ ...rex, owner: { email: 5 } }))
    const real = await backEnd(
      (_, response) =>
        void response
          .writeHead(200, { 'content-type': 'application/json', 'content-encoding': encoding })
          .end(bytes),
    )
    const { server } = await serve(api, { proxy: real.url, passthrough: 'getPet' })
    const { body, headers } = await rawGet(server.url, '/pets/7', {
      'accept-encoding': `zstd, ${encoding}`,
    })
    expect([body, headers['content-encoding']]).toEqual([bytes, encoding])
    expect(real.received[0]?.headers['accept-encoding']).toBe(encoding)
    expect(server.calls(getPet)[0]?.issues.map(({ path }) => path.join('.'))).toEqual([
      'owner.firstName',
      'owner.email',
    ])
    expect(headers['x-mockdash-issues']).toContain('firstName')
  },
)

test('a mock can change the real answer', async () => {
  const real = await backEnd(
    (_, response) =>
      void response
        .writeHead(200, { 'content-type': 'application/json', 'content-encoding': 'gzip' })
        .end(gzipSync(JSON.stringify(rex))),
  )
  const mocks = defineMocks(api, {
    getPet: async (ctx) => ({ ...(await ctx.next()), name: 'Changed' }),
  })
  const { get, warnings } = await serve(api, { proxy: real.url, passthrough: 'getPet', mocks })
  expect(warnings).toEqual([expect.stringContaining('but mocked: getPet')])
  expect((await get('/pets/7')).body).toEqual({ ...rex, name: 'Changed' })
})

test("cookies and redirects work for a browser on the mock's origin", async () => {
  const real = await backEnd(({ url }, response) => {
    const cookies = [
      'sid=1; Domain=shop.example; Path=/v2; Secure; HttpOnly',
      '__Host-a=2; Path=/; Secure',
    ]
    const location = url.includes('away')
      ? 'https://login.example/start'
      : `${real.url}/v2/home?tab=1`
    response
      .writeHead(302, { location, 'set-cookie': cookies, 'strict-transport-security': 'max-age=9' })
      .end()
  })
  const { get, server } = await serve(api, { proxy: `${real.url}/v2`, base: '/api' })
  const { status, headers } = await get('/api/login', {
    cookie: 'a=1; mockdash-token-1=t; x-mockdash-scope=s',
    origin: server.url,
  })
  expect([status, headers.get('location'), headers.get('strict-transport-security')]).toEqual([
    302,
    '/api/home?tab=1',
    null,
  ])
  expect(headers.getSetCookie()).toEqual(['sid=1; Path=/; HttpOnly', '__Host-a=2; Path=/; Secure'])
  expect(real.received[0]).toMatchObject({
    url: '/v2/login',
    headers: { cookie: 'a=1', origin: real.url, host: new URL(real.url).host },
  })
  expect((await get('/api/away')).headers.get('location')).toBe('https://login.example/start')
})

test("the contract's base path is not doubled", async () => {
  const real = await backEnd(() => rex)
  const { get } = await serve(
    { ...api, shop: defineApi({ basePath: '/v1' }) },
    { proxy: `${real.url}/v1/`, passthrough: '*' },
  )
  await get('/v1/pets/7')
  await get('/pets/7')
  expect(real.received.map(({ url }) => url)).toEqual(['/v1/pets/7', '/v1/pets/7'])
})

test('no path leads to another origin', async () => {
  const [real, other] = [await backEnd(), await backEnd()]
  const { server } = await serve(api, { proxy: real.url })
  const { host } = new URL(other.url)
  for (const path of [`//${host}/x`, `/\\${host}/x`, `/@${host}/x`, `${other.url}/x`])
    await rawGet(server.url, path)
  expect(other.received).toEqual([])
  expect(real.received[0]?.url).toBe(`//${host}/x`)
})

test('real data is for loopback pages and the listed origins', async () => {
  const real = await backEnd(
    (_, response) => response.setHeader('access-control-allow-origin', '*') && {},
  )
  const { get } = await serve(api, { proxy: real.url, cors: ['https://app.example'] })
  expect((await get('/me', { origin: 'https://other.example' })).status).toBe(403)
  expect(real.received).toEqual([])
  for (const origin of ['http://localhost:5173', 'https://app.example'])
    expect((await get('/me', { origin })).headers.get('access-control-allow-origin')).toBe(origin)
})

test('a dead back end is a 502 that says so, and one that is the mock itself a 508', async () => {
  const real = await backEnd()
  await real.close()
  const { get } = await serve(api, { proxy: real.url, passthrough: 'getPet' })
  expect(await get('/pets/7')).toMatchObject({
    status: 502,
    body: { detail: expect.stringContaining(`${real.url} did not answer: connect ECONNREFUSED`) },
  })
  const looped = await serve(api, { proxy: real.url, port: Number(new URL(real.url).port) })
  expect((await looped.get('/x')).status).toBe(508)
})

test('an HTTPS back end is held to its certificate', async () => {
  const real = await serve(api, { https: true })
  const { get } = await serve(api, { proxy: real.server.url, passthrough: 'getPet' })
  expect(await get('/pets/7')).toMatchObject({
    status: 502,
    body: { detail: expect.stringContaining('NODE_EXTRA_CA_CERTS') },
  })
})

test('wrong options are refused', async () => {
  const proxy = (await backEnd()).url
  await expect(startMockServer(api, { proxy, passthrough: 'getPat' })).rejects.toThrow(
    'passthrough: "getPat" matches nothing in the contract. Did you mean "getPet"?',
  )
  await expect(startMockServer(api, { passthrough: 'getPet' })).rejects.toThrow(
    'passthrough needs proxy',
  )
  expect(await runCli(['serve', '--proxy', 'localhost:3000'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('http://'),
  })
  expect(await runCli(['serve', '--record', 'a.har'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('needs --proxy'),
  })
})

test('the CLI logs drift, and its patterns hold after a reload', async () => {
  const get = {
    responses: {
      200: {
        description: '',
        content: { 'application/json': { schema: { type: 'object', required: ['name'] } } },
      },
    },
  }
  const documentWith = (...paths: string[]) => ({
    openapi: '3.1.0',
    info: { title: 'T', version: '1' },
    paths: Object.fromEntries(paths.map((path) => [path, { get }])),
  })
  const cwd = tempFolder({ 'api.json': documentWith('/live/a') })
  const real = await backEnd()
  const cli = await serveCli(['api.json', '--proxy', real.url, '--passthrough', '/live/*'], { cwd })
  await fetch(`${cli.url}/live/a`)
  await cli.waitFor(/GET \/live\/a {2}proxy .* Drift: response.name: Required/)
  writeFiles(cwd, { 'api.json': documentWith('/live/b') })
  await cli.waitFor('reloaded')
  expect(await (await fetch(`${cli.url}/live/b`)).json()).toEqual({})
  writeFiles(cwd, { 'api.json': documentWith('/other') })
  await cli.waitFor(/"\/live\/\*" matches nothing[\s\S]*Still serving/)
})

test('what drifts in every item of a list is said once', async () => {
  const listPets = defineEndpoint({
    method: 'GET',
    path: '/pets',
    response: z.array(z.object({ name: z.string() })),
  })
  const real = await backEnd(() => [{}, {}, {}])
  const { get } = await serve({ listPets }, { proxy: real.url, passthrough: 'listPets' })
  await get('/pets')
  const [entry] = (await get('/__mockdash/journal')).body
  expect(entry.reason).toBe('Drift: response[].name: Required (3 times)')
  expect(entry.issues).toHaveLength(3)
})
