import { expect, test } from 'vitest'
import { runCli } from '../support/cli.js'
import { serve } from '../support/server.js'
import { loadFile, routesIn } from './support.js'

const pairs = (record: Record<string, string> = {}) =>
  Object.entries(record).map(([name, value]) => ({ name, value }))

interface Details {
  status?: number
  type?: string
  sent?: object
  headers?: Record<string, string>
}

function entry(call: string, body: unknown, { status = 200, type, sent, headers }: Details = {}) {
  const [method, target = ''] = call.split(' ')
  return {
    request: {
      method,
      url: new URL(target, 'https://app.example').href,
      headers: pairs(headers),
      postData: sent && { mimeType: 'application/json', text: JSON.stringify(sent) },
    },
    response: {
      status,
      content: { mimeType: type ?? 'application/json', text: type ? body : JSON.stringify(body) },
    },
  }
}

const loadHar = (...entries: object[]) => loadFile('traffic.har', { log: { entries } })

const rex = { id: 7, name: 'Rex' }
const tom = { id: 9, name: 'Tom' }

test('ids become parameters, and fixed words stay', async () => {
  const { api } = await loadHar(
    entry('GET /api/2/pets/7', rex),
    entry('GET /api/2/pets/9', tom),
    entry('GET /api/2/pets/search?q=r', [rex]),
    entry('GET /api/2/pets/7/visits/3fa85f64-5717-4562-b3fc-2c963f66afa6', { note: 'ok' }),
    entry('GET /users', { data: [{ login: 'ada' }] }),
    entry('GET /users/ada/repos', []),
    entry('GET /charges/ch_3MmlLrLkdIwHu7ix', {}),
    entry('GET /oauth2/getV2Settings', {}),
  )
  expect(routesIn(api)).toEqual([
    'GET /api/2/pets/:petId',
    'GET /api/2/pets/search',
    'GET /api/2/pets/:petId/visits/:visitId',
    'GET /users',
    'GET /users/:login/repos',
    'GET /charges/:chargeId',
    'GET /oauth2/getV2Settings',
  ])
})

test('pages, assets, preflights, failed calls and other hosts are left out', async () => {
  const beacon = entry('POST https://tracker.example/collect', {})
  const { api, sources } = await loadHar(
    entry('GET /', '<html>', { type: 'text/html' }),
    entry('GET /main.js', '1', { type: 'text/javascript' }),
    entry('GET /manifest.json', { name: 'App' }),
    entry('OPTIONS /pets', undefined, { status: 204 }),
    entry('GET /blocked', undefined, { status: 0 }),
    ...[beacon, beacon, beacon],
    entry('GET /pets', [rex]),
    entry('GET /pets/7', rex),
  )
  expect(routesIn(api)).toEqual(['GET /pets', 'GET /pets/:petId'])
  expect(sources[0]?.notes).toEqual(['Left out the calls to tracker.example'])
})

test('the samples are the first records, and the world does the rest', async () => {
  const { api } = await loadHar(
    entry('GET /pets', { error: 'who' }, { status: 401 }),
    entry('GET /pets?limit=2', { items: [rex, tom], total: 2 }),
    entry('GET /pets/7', rex),
    entry('POST /pets', { id: 10, name: 'Kit' }, { status: 201, sent: { name: 'Kit' } }),
  )
  const { get, post } = await serve(api)
  expect((await get('/pets')).body).toEqual({
    items: expect.arrayContaining([rex, tom]),
    total: 25,
  })
  const created = await post('/pets', { name: 'Bo' })
  expect(created.status).toBe(201)
  expect((await get(`/pets/${created.body.id}`)).body.name).toBe('Bo')
  expect((await get('/pets', { prefer: 'code=401' })).body).toEqual({ error: 'who' })
})

test.each(['generate', 'export'])('no credential gets into what %s writes', async (command) => {
  const { path } = await loadHar(
    entry('GET /echo', { seen: 'Bearer SECRET-1-token', link: '/a?sid=SECRET-2-cookie' }),
    entry('POST /login', { accessToken: 'SECRET-1-token' }, { sent: { password: 'SECRET-3' } }),
    entry('GET /me?api_key=SECRET-4-key', rex, {
      headers: { Authorization: 'Bearer SECRET-1-token', Cookie: 'sid=SECRET-2-cookie' },
    }),
    entry('POST /token', { access: 'SECRET-5-0123456789', refresh: 'SECRET-6-0123456789' }),
    entry('GET /verify/SECRET-1-token', {}),
  )
  const { stdout } = await runCli([command, path, '-o', '-'])
  expect(stdout).toContain('accessToken')
  expect(stdout).not.toContain('SECRET')
})

test('a body in base64 is read, and a $ref in the file is not followed', async () => {
  const content = { mimeType: 'application/json', encoding: 'base64', text: btoa('{"up":true}') }
  const encoded = { ...entry('GET /ping', {}), response: { status: 200, content }, $ref: 'a.json' }
  const { api, files } = await loadHar(encoded)
  expect((await (await serve(api)).get('/ping')).body).toEqual({ up: true })
  expect(files).toHaveLength(1)
})

test('bad input is named by its place', async () => {
  await expect(loadHar()).rejects.toThrow('traffic.har#/log/entries: holds no call of an API')
  const { warnings } = await loadHar({ request: { url: '/a' } }, entry('GET /pets', [rex]))
  expect(warnings.map(({ place }) => place.split('#')[1])).toEqual(['/log/entries/0'])
})

test('slugs with like answers and lower-case ids become parameters, but named lists do not', async () => {
  const { api } = await loadHar(
    entry('GET /articles/hello-world', { title: 'Hello' }),
    entry('GET /articles/second-post', { title: 'Second' }),
    entry('GET /articles/reading-time', { minutes: 3 }),
    entry('GET /pets/best-sellers', { items: [rex] }),
    entry('GET /pets/on-sale', { items: [tom] }),
    entry('GET /drafts/clx3k9a0b0000qwerty12abcd', {}),
  )
  expect(routesIn(api)).toEqual([
    'GET /articles/:slug',
    'GET /articles/reading-time',
    'GET /pets/best-sellers',
    'GET /pets/on-sale',
    'GET /drafts/:draftId',
  ])
})

test('an API may have assets, and a file of translations is no endpoint', async () => {
  const { api } = await loadHar(
    entry('GET /assets/7', rex),
    entry('GET /assets/config.json', {}),
    entry('GET /locales/en/common.json', {}),
  )
  expect(routesIn(api)).toEqual(['GET /assets/:assetId'])
})

test('generated records keep to the statuses that were seen, and invent nothing where none was', async () => {
  const unseen = { extra: null, parts: [] }
  const pets = [
    { ...rex, status: 'FOSTERED', ...unseen },
    { ...tom, status: 'ADOPTED', ...unseen },
  ]
  const { api } = await loadHar(entry('GET /pets', pets), entry('GET /pets/7', pets[0]))
  const { body } = await (await serve(api)).get('/pets')
  expect(body.length).toBeGreaterThan(pets.length)
  expect(new Set(body.map(({ status }) => status))).toEqual(new Set(['FOSTERED', 'ADOPTED']))
  for (const pet of body) expect(pet).toMatchObject(unseen)
})
