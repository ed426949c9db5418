import { fileURLToPath } from 'node:url'
import { startMockServer } from 'mockdash/node'
import { expect, test } from 'vitest'
import { backEnd } from '../support/back-end.js'
import { runCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'

const Pet = {
  type: 'object',
  required: ['id', 'name'],
  properties: { id: { type: 'integer' }, name: { type: 'string' } },
}
const answering = (schema: object, status = 200) => ({
  responses: { [status]: { description: '', content: { 'application/json': { schema } } } },
})
const parameters = [{ name: 'petId', in: 'path', required: true, schema: { type: 'integer' } }]
const paths = {
  '/pets/{petId}': {
    parameters,
    delete: { responses: { 204: { description: '' } } },
    get: answering(Pet),
  },
  '/pets': {
    get: answering({ type: 'object', properties: { items: { type: 'array', items: Pet } } }),
    post: answering(Pet, 201),
  },
}

async function check(against: string, flags: string[] = [], extra: object = {}) {
  const cwd = tempFolder({
    'api.json': { openapi: '3.1.0', info: { title: 'Pets', version: '1' }, paths, ...extra },
  })
  return runCli(['check', 'api.json', '--against', against, ...flags], { cwd })
}

/** A back end that keeps the contract, but for what `plant` does to the answer for one pet. */
const shop = (plant: Parameters<typeof backEnd>[0] = () => undefined, base = '') =>
  backEnd((received, response) => {
    const route = `${received.method} ${received.url.startsWith(base) ? received.url.slice(base.length) : ''}`
    if (route === 'GET /pets') return { items: [{ id: 4711, name: 'Rex' }] }
    if (/^GET \/pets\/(4711|99)$/.test(route))
      return plant(received, response) ?? { id: 4711, name: 'Rex' }
    response.statusCode = { 'POST /pets': 201, 'DELETE /pets/99': 204 }[route] ?? 404
    return { id: 99, name: 'New' }
  })

const routesOf = ({ received }: Awaited<ReturnType<typeof backEnd>>) =>
  received.map(({ method, url }) => `${method} ${url}`)

test('it only reads, takes ids from lists, and sends the given headers', async () => {
  const real = await shop()
  const { code, stdout } = await check(real.url, [
    '--header',
    'Authorization: Bearer a,b',
    '--header',
    'X-Team: 7',
  ])
  expect([code, stdout]).toEqual([0, expect.stringContaining('2 ok, 2 skipped\nNo drift found.')])
  expect(routesOf(real)).toEqual(['GET /pets', 'GET /pets/4711'])
  expect(real.received[1]?.headers).toMatchObject({ authorization: 'Bearer a,b', 'x-team': '7' })
})

test('with --write it deletes what it created, and does that last', async () => {
  const real = await shop()
  expect((await check(real.url, ['--write'])).code).toBe(0)
  expect(routesOf(real)).toEqual(['GET /pets', 'POST /pets', 'GET /pets/99', 'DELETE /pets/99'])
})

test.each<[string, Parameters<typeof shop>[0], string]>([
  ['a missing property', () => ({ id: 1 }), 'response.name: Required'],
  [
    'a wrong type',
    () => ({ id: '1', name: 'Rex' }),
    'response.id: Invalid input: expected number, received string',
  ],
  [
    'an undeclared status',
    (_, response) => void Object.assign(response, { statusCode: 202 }),
    'status: Expected 200, received 202',
  ],
  [
    'a listed item that is not found',
    (_, response) => void Object.assign(response, { statusCode: 404 }),
    'status: Expected 200, received 404',
  ],
  [
    'a wrong content type',
    (_, response) => void response.setHeader('content-type', 'text/html'),
    'header.content-type: Expected application/json, received text/html',
  ],
  [
    'a body that is no JSON',
    (_, response) =>
      void response.writeHead(200, { 'content-type': 'application/json' }).end('<p>'),
    'response: Expected JSON',
  ],
])('it finds %s', async (_, plant, line) => {
  const { code, stdout } = await check((await shop(plant)).url)
  expect(stdout).toMatch(/^drift +GET \/pets\/:petId/)
  expect([code, stdout]).toEqual([1, expect.stringContaining(line)])
})

test('--json gives each result, and --only narrows them', async () => {
  const real = await backEnd(() => ({ items: [{ id: 1 }, { id: 2 }] }))
  const { passed, counts, results } = JSON.parse(
    (await check(real.url, ['--json', '--only', 'GET /pets'])).stdout,
  )
  expect([passed, counts]).toEqual([
    false,
    { ok: 0, drift: 1, failed: 0, unverified: 0, skipped: 0 },
  ])
  expect(results).toMatchObject([
    {
      endpoint: 'GET /pets',
      outcome: 'drift',
      status: 200,
      issues: [{ path: ['items', 0, 'name'] }, { path: ['items', 1, 'name'] }],
    },
  ])
  expect((await check(real.url, ['--only', 'GET /pets'])).stdout).toContain(
    'response.items[].name: Required (2 times)',
  )
})

test('a made-up id that is not found is no drift', async () => {
  const real = await backEnd(({ url }, response) =>
    url === '/pets' ? { items: [] } : void response.writeHead(404).end(),
  )
  expect(await check(real.url)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No list showed a real petId'),
  })
})

test('a run that verified nothing does not pass', async () => {
  const locked = await backEnd((_, response) => void response.writeHead(401).end())
  const secured = {
    security: [{ key: [] }],
    components: { securitySchemes: { key: { type: 'http', scheme: 'bearer' } } },
  }
  expect(await check(locked.url, [], secured)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('give them with --header'),
  })
  const silent = await backEnd(() => undefined)
  expect(await check(silent.url, ['--timeout', '50'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('No answer in 50 ms'),
  })
  await locked.close()
  expect(await check(locked.url)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('ECONNREFUSED'),
  })
})

test.each(['/v1', ''])('an origin alone finds a back end whose base path is "%s"', async (base) => {
  expect(
    (await check((await shop(undefined, base)).url, [], { servers: [{ url: '/v1' }] })).code,
  ).toBe(0)
})

test('no more requests run at once than --concurrency', async () => {
  let [running, most] = [0, 0]
  const real = await backEnd(async () => {
    most = Math.max(most, ++running)
    await new Promise((resolve) => setTimeout(resolve, 100))
    running--
    return {}
  })
  const many = Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((number) => [`/p${number}`, { get: answering({}) }]),
  )
  await check(real.url, ['--concurrency', '2'], { paths: many })
  expect([most, real.received.length]).toEqual([2, 6])
})

test('the demo keeps its own contract: endpoints, streams and RPC calls', async () => {
  const specs = fileURLToPath(new URL('../../specs', import.meta.url))
  await using server = await startMockServer(specs, { streamInterval: 10 })
  const { code, stdout } = await runCli([
    'check',
    specs,
    '--against',
    server.url,
    '--write',
    '--json',
  ])
  const passed = JSON.parse(stdout).results.flatMap(
    ({ outcome, endpoint }: Record<string, string>) =>
      outcome === 'ok' ? endpoint?.split(' ')[0] : [],
  )
  expect([code, passed]).toEqual([
    0,
    expect.arrayContaining(['GET', 'POST', 'DELETE', 'SSE', 'RPC']),
  ])
})

test('a wrong call is explained', async () => {
  expect(await runCli(['check', 'api.json'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--against'),
  })
  expect(await check((await shop()).url, ['--header', 'nocolon'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--header must be'),
  })
})

test("the config's alias fills the paths", async () => {
  const real = await backEnd(() => 'up')
  const cwd = tempFolder({
    'mockdash.config.json': { sources: ['api.ts'], alias: { version: 'v2' } },
    'api.ts': `import { defineEndpoint } from 'mockdash'
      import * as z from 'zod'
      export const ping = defineEndpoint({ method: 'GET', path: '/{version}/ping', response: z.string() })`,
  })
  await runCli(['check', '--against', real.url], { cwd })
  expect(routesOf(real)).toEqual(['GET /v2/ping'])
})
