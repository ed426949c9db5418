import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runCli } from '../support/cli.js'
import { linkPackages, tempFolder } from '../support/files.js'
import { serve } from '../support/server.js'
import { documentWith, load } from '../support/sources.js'
import { loadFile, routesIn, withJson } from './support.js'

const collection = (item: unknown[], more: object = {}) => ({
  info: {
    name: 'Pets',
    schema: 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json',
  },
  variable: [{ key: 'baseUrl', value: 'https://pets.example/v1' }],
  item,
  ...more,
})

const request = (method: string, path: string, json?: object, more: object = {}) => ({
  method,
  url: `{{baseUrl}}${path}`,
  body: json && { mode: 'raw', raw: JSON.stringify(json) },
  ...more,
})

const saved = (
  name: string,
  code: number,
  body: unknown,
  originalRequest?: object,
  type?: string,
) => ({
  name,
  code,
  originalRequest,
  header: [{ key: 'Content-Type', value: type ?? 'application/json; charset=utf-8' }],
  body: typeof body === 'string' ? body : JSON.stringify(body),
})

const rex = { id: 7, name: 'Rex', bornAt: '2020-01-01' }
const tom = { id: 9, name: 'Tom', bornAt: '2021-06-01' }
const pets = collection([
  {
    name: 'Pets',
    auth: { type: 'bearer', bearer: [{ key: 'token', value: 'very-secret-1' }] },
    item: [
      {
        name: 'List pets',
        request: request('GET', '/pets'),
        response: [
          saved('All', 200, [rex, tom]),
          saved('As CSV', 200, 'id\n7\n', request('GET', '/pets?format=csv'), 'text/csv'),
        ],
      },
      {
        name: 'Get pet',
        request: request('GET', '/pets/:id'),
        response: [
          saved('Found', 200, rex, request('GET', '/pets/7')),
          saved(
            'Missing',
            404,
            { title: 'No' },
            request('GET', '/pets/nope'),
            'application/problem+json',
          ),
        ],
      },
      {
        name: 'Add pet',
        request: request('POST', '/pets', { name: 'Kit' }),
        response: [
          saved('Nameless', 422, { error: 'name' }, request('POST', '/pets', {})),
          saved('Added', 201, { id: 101, name: 'Kit', bornAt: '2024-01-01' }),
        ],
      },
    ],
  },
])

const loadCollection = (document: object) => loadFile('pets.json', document)
const serveCollection = async (document: object) => serve((await loadCollection(document)).api)

test('folders are tags, and auth is inherited without its secret', async () => {
  const { api, sources, warnings } = await loadCollection(pets)
  expect(sources[0]?.format).toBe('Postman 2.1')
  expect(routesIn(api)).toEqual(['GET /pets', 'POST /pets', 'GET /pets/:id'])
  expect(api.api).toMatchObject({ title: 'Pets', basePath: '/v1' })
  expect(api.getPet).toMatchObject({ tags: ['Pets'], auth: 'bearer' })
  expect(JSON.stringify(api.getPet.saved)).not.toContain('very-secret')
  expect(warnings).toEqual([])
})

test('each saved response is given for its own request', async () => {
  const { get, post, warnings } = await serveCollection(pets)
  expect((await get('/v1/pets')).body).toEqual([rex, tom])
  const csv = await get('/pets?format=csv')
  expect(csv.text).toBe('id\n7\n')
  expect(csv.headers.get('content-type')).toBe('text/csv')
  const missing = await get('/pets/nope')
  expect(missing).toMatchObject({ status: 404, body: { title: 'No' } })
  expect(missing.headers.get('content-type')).toBe('application/problem+json')
  expect(await post('/pets', {})).toMatchObject({ status: 422, body: { error: 'name' } })
  expect(await post('/pets', { name: 'Kit' })).toMatchObject({ status: 201, body: { id: 101 } })
  expect(warnings).toEqual([])
})

test('the samples are records, and writes count for more than a saved answer', async () => {
  const { get, post, ask } = await serveCollection(pets)
  expect((await get('/pets/9')).body).toEqual(tom)
  await post('/pets', { name: 'Kit' })
  expect((await ask('/pets/101')).body).toEqual({ id: 101, name: 'Kit', bornAt: '2024-01-01' })
  expect((await post('/pets', { name: 'Kit' })).body.id).not.toBe(101)
  expect((await get('/pets')).body).toContainEqual(expect.objectContaining({ id: 101 }))
})

test('saved requests are told apart by a header', async () => {
  const header = [{ key: 'Authorization', value: 'Bearer abc' }]
  const response = [
    saved('Out', 401, { error: 'who' }, request('GET', '/ping')),
    saved('In', 200, { ok: true }),
  ]
  const { get } = await serveCollection(
    collection([{ request: request('GET', '/ping', undefined, { header }), response }]),
  )
  expect((await get('/ping')).status).toBe(401)
  expect((await get('/ping', { authorization: 'Bearer other' })).body).toEqual({ ok: true })
})

test('a saved login is given back, unless the mock must issue the token', async () => {
  const logIn = (password: string) => request('POST', '/login', { email: 'a@b.example', password })
  const response = [
    saved('In', 200, { token: 'saved' }),
    saved('Wrong', 401, { error: 'No' }, logIn('bad')),
  ]
  const me = request('GET', '/ping', undefined, { auth: { type: 'bearer' } })
  const { api } = await loadCollection(
    collection([{ request: logIn('good'), response }, { request: me }]),
  )
  const good = { email: 'a@b.example', password: 'good' }
  const open = await serve(api)
  expect((await open.post('/login', good)).body).toEqual({ token: 'saved' })
  expect((await open.post('/login', { ...good, password: 'bad' })).status).toBe(401)

  const guarded = await serve(api, { auth: true })
  const { token } = (await guarded.post('/login', good)).body
  expect(token).not.toBe('saved')
  expect((await guarded.get('/ping', { authorization: `Bearer ${token}` })).status).toBe(200)
})

test('without saved responses, what is sent tells what the records are', async () => {
  const { get, post, ask } = await serveCollection(
    collection([
      { request: request('GET', '/users') },
      { request: request('POST', '/users', { name: 'Ada', password: 'x' }) },
      { request: request('DELETE', '/users/{{userId}}') },
      { request: '{{baseUrl}}/ping' },
    ]),
  )
  const { body: bob } = await post('/users', { name: 'Bob', password: 'y' })
  expect(bob).toEqual({ id: 26, name: 'Bob' })
  expect((await get('/users')).body).toContainEqual(bob)
  await ask('/users/26', { method: 'DELETE' })
  expect((await get('/users')).body).not.toContainEqual(bob)
  expect(await get('/ping')).toMatchObject({ status: 200, body: {} })
})

test('every body mode is read, and a sample is no rule', async () => {
  const bodies = {
    raw: { mode: 'raw', raw: '{\n "n": {{count}}, // how many\n "a": "http://x", }' },
    xml: { mode: 'raw', raw: '<a/>', options: { raw: { language: 'xml' } } },
    urlencoded: { mode: 'urlencoded', urlencoded: [{ key: 'zip', value: '123' }] },
    formdata: { mode: 'formdata', formdata: [{ key: 'photo', type: 'file', src: '/a.png' }] },
    file: { mode: 'file', file: { src: 'a.bin' } },
    graphql: { mode: 'graphql', graphql: { query: '{ me }', variables: '{"id":1}' } },
  }
  const items = Object.entries(bodies).map(([name, body]) => ({
    name,
    request: request('POST', `/${name}`, undefined, { body }),
  }))
  const { ask } = await serveCollection(collection(items))
  const form = new FormData()
  form.set('photo', new Blob(['x']))
  const sent = {
    raw: withJson('POST', { n: 2, other: true }),
    xml: { body: '<b/>', headers: { 'content-type': 'application/xml' } },
    urlencoded: { body: new URLSearchParams({ zip: 'A1B' }) },
    formdata: { body: form },
    file: { body: new Blob(['x'], { type: 'application/octet-stream' }) },
    graphql: withJson('POST', { query: '{ you }' }),
  }
  for (const [name, init] of Object.entries(sent)) {
    expect((await ask(`/${name}`, { method: 'POST', ...init })).status, name).toBe(200)
  }
  expect((await ask('/raw', withJson('POST', { a: 1 }))).status).toBe(400)
})

test('URLs in parts, settings in paths, and the auth of version 2.0', async () => {
  const url = { host: ['{{host}}'], path: ['{{version}}', 'files', '{{fileId}}.json'] }
  const { api } = await loadCollection(
    collection([{ name: 'File', request: { url } }], {
      variable: [{ id: 'version', value: 'v2' }],
      auth: { type: 'apikey', apikey: { key: 'key', value: 's', in: 'query' } },
    }),
  )
  expect(api.file.path).toBe('/v2/files/:fileId.json')
  expect(api.file.auth).toEqual({ type: 'apiKey', in: 'query', name: 'key' })
})

test('a bad item is left out by its place', async () => {
  const { warnings, api } = await loadCollection(
    collection([{ name: 'x' }, { request: {} }, { request: '/a', response: [{ code: 7 }] }]),
  )
  expect(routesIn(api)).toEqual(['GET /a'])
  expect(warnings.map(({ place }) => place.split('#')[1])).toEqual([
    '/item/0',
    '/item/1/request',
    '/item/2/response/0',
  ])
})

const swelling = Array.from({ length: 12 }, (_, level) => ({
  key: `v${level}`,
  value: `{{v${level + 1}}}`.repeat(10),
}))
const deep = '['.repeat(300) + ']'.repeat(300)

test.each([
  [collection([]), /#\/item: the collection has no request/],
  [{ id: 'a1', name: 'Pets', order: [], requests: [] }, /Postman 1 is not read/],
  [
    collection([{ request: '/{{v0}}' }], { variable: swelling }),
    /#\/variable\/\d+\/value: .*limit/,
  ],
  [
    collection([{ request: '/a', response: [saved('Deep', 200, deep)] }]),
    /#\/item\/0\/response\/0\/body: .*limit of 256/,
  ],
])('bad input is refused by its place: %#', async (document, message) => {
  await expect(loadCollection(document)).rejects.toThrow(message)
})

test("a folder's collection is taken only if there is no other API", async () => {
  const exported = { 'pets.postman_collection.json': pets }
  expect((await load(tempFolder(exported))).names).toContain('listPets')
  const both = tempFolder({ ...exported, 'api.json': documentWith('ping') })
  expect((await load(both)).names).toEqual(['ping'])
})

test.each([
  ['generate', 'api.ts'],
  ['export', 'api.json'],
])('what %s writes keeps the saved answers', async (command, output) => {
  const cwd = tempFolder({ 'pets.json': pets })
  linkPackages(cwd, ['zod'])
  expect(await runCli([command, 'pets.json', '-o', output], { cwd })).toMatchObject({ code: 0 })
  const { get } = await serve((await load(join(cwd, output))).api)
  expect(await get('/pets/nope')).toMatchObject({ status: 404, body: { title: 'No' } })
})

test('JSON without a media type is taken as Postman sends it, and as an app does', async () => {
  const { server } = await serve((await loadFile('pets.json', pets)).api)
  const asText = await fetch(`${server.url}/pets`, { method: 'POST', body: '{"name":"Kit"}' })
  expect(await asText.json()).toMatchObject({ id: 101, name: 'Kit' })
  const asJson = await fetch(`${server.url}/pets`, withJson('POST', { name: 'Bo' }))
  expect(await asJson.json()).toMatchObject({ name: 'Bo' })
})

test("a request's own Accept header never gets it refused", async () => {
  const accepting = (path: string, value: string) =>
    request('GET', path, undefined, { header: [{ key: 'Accept', value }] })
  const { api } = await loadFile(
    'pets.json',
    collection([
      {
        name: 'Best',
        request: accepting('/best', 'application/xml'),
        response: [saved('Rex', 200, rex)],
      },
      { name: 'Report', request: accepting('/report', 'application/pdf') },
      { name: 'Feed', request: accepting('/feed', 'application/xml') },
    ]),
  )
  const { server } = await serve(api)
  const typeOf = async (path: string, accept: string) =>
    (await fetch(server.url + path, { headers: { accept } })).headers.get('content-type')
  expect(await typeOf('/best', 'application/xml')).toBe('application/json')
  expect(await typeOf('/report', 'application/pdf')).toBe('application/pdf')
  expect(await typeOf('/feed', 'application/xml')).toContain('application/xml')
})
