import { once } from 'node:events'
import { join } from 'node:path'
import {
  createApiClient,
  createMockServer,
  defineEndpoint,
  defineService,
  defineStream,
  keywords,
} from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { tempFolder } from '../support/files.js'
import { imported, json, model, text } from '../support/openapi.js'
import { openSocket, serve } from '../support/server.js'
import { BASE, stubClient } from '../support/stub-fetch.js'

const integer = { type: 'integer' }
const object = (properties, rest = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...rest,
})

/** A client of one operation that takes a schema, against a back end that echoes the body. */
function echoing(schema, schemas = {}) {
  const post = { requestBody: json(schema), responses: { 200: json(schema) } }
  const { api } = imported({ '/things': { post } }, { components: { schemas } })
  const client = stubClient(api, async (request) => Response.json(await request.json()))
  return { api, echo: (value) => client.call.postThings.orThrow({ json: value }) }
}

describe('no field is dropped', () => {
  test('under anyOf, at any depth, unless no option declares it', async () => {
    const { echo } = echoing({
      anyOf: [
        object({ lines: { type: 'array', items: object({ amount: integer }) } }),
        object({ lines: { type: 'array', items: object({ fee: integer }) }, note: text }),
      ],
    })
    const payment = { lines: [{ amount: 5, fee: 1 }], note: 'rent' }
    expect(await echo({ ...payment, stray: 1 })).toEqual(payment)
  })

  test.each([
    // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
    ['then', { if: object({ kind: { const: 'card' } }), then: object({ last4: text }) }],
    ['else', { if: object({ kind: { const: 'bank' } }), else: model('Card') }],
    ['dependentSchemas', { dependentSchemas: { kind: model('Card') } }],
  ])('that only %s declares', async (_, rule) => {
    const { echo } = echoing(object({ kind: text }, rule), { Card: object({ last4: text }) })
    const payment = { kind: 'card', last4: '4242' }
    expect(await echo(payment)).toEqual(payment)
  })

  const shapes = {
    Shape: object({ kind: text }, { discriminator: { propertyName: 'kind' } }),
    Circle: { allOf: [model('Shape'), object({ radius: integer })] },
    Box: { allOf: [model('Shape'), object({ side: integer })] },
    Gift: { allOf: [model('Box'), object({ ribbon: text })] },
  }
  const gift = { kind: 'Gift', side: 2, ribbon: 'red' }

  test.each(['Shape', 'Box'])('where %s stands for the models that extend it', async (name) => {
    expect(await echoing(model(name), shapes).echo(gift)).toEqual(gift)
  })

  test('a subtype is held to its own rules, and any other tag to those of the parent', async () => {
    const { echo } = echoing(model('Shape'), shapes)
    await expect(echo({ kind: 'Circle' })).rejects.toThrow('Invalid JSON body')
    expect(await echo({ kind: 'Star' })).toEqual({ kind: 'Star' })
  })

  test('where the options of a oneOf inherit their discriminator', async () => {
    const { echo } = echoing({ oneOf: [model('Box'), model('Gift')] }, shapes)
    expect(await echo(gift)).toEqual(gift)
  })
})

test('a PATCH sends no default, and a POST sends them all', async () => {
  const Task = z.object({
    done: z.boolean().default(false),
    alarm: z.object({ hour: z.int(), isLoud: z.boolean().default(true) }),
  })
  const route = (method) =>
    defineEndpoint({ method, path: '/task', input: { json: Task }, response: z.void() })
  const { call, requests } = stubClient({ edit: route('PATCH'), add: route('POST') })
  await call.edit({ json: { alarm: { hour: 7 } } })
  await call.add({ json: { alarm: { hour: 7 } } })
  expect(await requests[0].json()).toEqual({ alarm: { hour: 7 } })
  expect(await requests[1].json()).toEqual({ done: false, alarm: { hour: 7, isLoud: true } })
})

test('nor does a PATCH of several records', async () => {
  const input = { json: z.array(z.object({ id: z.int(), done: z.boolean().default(false) })) }
  const edit = defineEndpoint({ method: 'PATCH', path: '/tasks', input, response: z.void() })
  const { call, requests } = stubClient({ edit })
  await call.edit({ json: [{ id: 1 }] })
  expect(await requests[0].json()).toEqual([{ id: 1 }])
})

describe('a 64-bit integer keeps its digits', () => {
  const ID = '1234567891234567891'
  const Post = z.object({ id: keywords.int64(), code: z.string(), size: z.number() })
  const wire = `{"id":${ID},"code":"${ID}","size":100000000000000000000}`
  const post = { id: ID, code: ID, size: 1e20 }

  test('in the client, as a string, beside strings and doubles that stay what they are', async () => {
    const save = defineEndpoint({
      method: 'PUT',
      path: '/p',
      input: { json: Post },
      response: Post,
    })
    const { call, requests } = stubClient({ save }, () => new Response(Buffer.from(wire)))
    expect(await call.save.orThrow({ json: post })).toEqual(post)
    expect(await requests[0].text()).toBe(wire)
  })

  test('in the world, where its neighbour is another record', async () => {
    const input = { param: { id: keywords.int64() } }
    const path = '/posts/:id'
    const server = createMockServer({
      list: defineEndpoint({ method: 'GET', path: '/posts', response: z.array(Post) }),
      read: defineEndpoint({ method: 'GET', path, input, response: Post }),
      save: defineEndpoint({
        method: 'PUT',
        path,
        input: { ...input, json: Post },
        response: Post,
      }),
    })
    const read = async (id) => (await server.fetch(`/posts/${id}`)).text()
    const headers = { 'content-type': 'application/json' }
    await server.fetch(`/posts/${ID}`, { method: 'PUT', headers, body: wire })
    expect(await read(ID)).toBe(wire)
    expect(await read('1234567891234567892')).toMatch(/^{"id":1234567891234567892,"code":"(?!1234)/)
  })

  test("in an error's body", async () => {
    const read = defineEndpoint({
      method: 'GET',
      path: '/p',
      response: Post,
      errors: { 409: Post },
    })
    const { error } = await stubClient(
      { read },
      () => new Response(wire, { status: 409 }),
    ).call.read()
    expect(error.body).toEqual(post)
  })

  test("in a WebSocket's messages, in both directions", async () => {
    const messages = { post: Post }
    const feed = defineStream({
      transport: 'websocket',
      path: '/feed',
      client: messages,
      server: messages,
    })
    const { server } = await serve({ feed })
    const heard = []
    server.mock(feed, (ctx) => {
      ctx.on('post', (data) => {
        heard.push(data)
        ctx.send('post', data)
      })
    })
    const { socket } = await openSocket(`${server.url}/feed`)
    const frame = `{"event":"post","data":${wire}}`
    socket.send(frame)
    expect(String((await once(socket, 'message'))[0])).toBe(frame)
    expect(heard).toEqual([post])
  })

  const posts = {
    list: defineEndpoint({ method: 'GET', path: '/posts', response: z.array(Post) }),
    read: defineEndpoint({ method: 'GET', path: '/posts/:id', response: Post }),
  }
  const unquoted = `{"id": ${ID}, "code": ${ID}, "size": 100000000000000000001}`

  test.each([
    ['posts.json', `[${unquoted}]`],
    ['posts.jsonl', unquoted],
    ['posts.yaml', `- ${unquoted}`],
  ])('in the fixtures of %s', async (name, content) => {
    const { get } = await serve(posts, { mocksPath: tempFolder({ [`data/${name}`]: content }) })
    expect((await get('/posts')).text).toBe(`[${wire}]`)
  })

  test('in a state file, where it was typed in as a number', async () => {
    const records = `[{"id":"${ID}","created":true,"value":${wire}}]`
    const collections = `[{"resource":"posts","parent":[],"records":${records}}]`
    const content = `{"format":"mockdash-state","version":1,"clock":1,"replaced":[],"collections":${collections}}`
    const state = join(tempFolder({ 'state.json': content }), 'state.json')
    const { get, warnings } = await serve(posts, { state })
    expect((await get(`/posts/${ID}`)).text).toBe(wire)
    expect(warnings).toEqual([])
  })

  test('in the params, the result and the id of a JSON-RPC call', async () => {
    const endpoints = { echo: defineEndpoint({ params: Post, response: Post }) }
    const api = { posts: defineService({ protocol: 'jsonrpc', path: '/rpc', endpoints }) }
    const { server } = await serve(api)
    server.mock('echo', ({ inputs }) => inputs.params)
    const response = await fetch(`${server.url}/rpc`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: `{"jsonrpc":"2.0","method":"echo","params":${wire},"id":${ID}}`,
    })
    expect(await response.text()).toBe(`{"jsonrpc":"2.0","result":${wire},"id":${ID}}`)
    const client = createApiClient({ apiSchema: api, baseURL: server.url })
    expect(await client.call.posts.echo(post)).toEqual(post)
  })
})

describe('media types', () => {
  const sent = async (config, args) => {
    const send = defineEndpoint({ method: 'POST', path: '/things', response: z.void(), ...config })
    const { call, requests } = stubClient({ send })
    await call.send.orThrow(args)
    return requests[0]
  }

  test.each([
    [[], 'application/json-patch+json'],
    [{}, 'application/merge-patch+json'],
  ])('%j goes as %s', async (value, type) => {
    const accepts = ['application/json-patch+json', 'application/merge-patch+json']
    const request = await sent({ input: { json: z.unknown() }, accepts }, { json: value })
    expect(request.headers.get('content-type')).toBe(type)
  })

  test.each([
    ['image/jpeg', 'image/jpeg'],
    ['', 'image/png'],
  ])('a Blob of the type "%s" goes as %s', async (type, expected) => {
    const accepts = ['application/json', 'image/png', 'image/jpeg']
    const body = new Blob(['a'], { type })
    const request = await sent({ input: { body: z.file() }, accepts }, { body })
    expect(request.headers.get('content-type')).toBe(expected)
  })

  test('a part has the type of its encoding, and the server reads a list of one', async () => {
    const schema = object({ rows: { type: 'array', items: object({ n: integer }) }, note: text })
    const encoding = {
      rows: { contentType: 'application/json' },
      note: { contentType: 'application/xml' },
    }
    const requestBody = { content: { 'multipart/form-data': { schema, encoding } } }
    const { api } = imported({ '/things': { post: { requestBody, responses: { 204: {} } } } })
    const server = createMockServer(api)
    const { call, requests } = stubClient(api, (request) => server.fetch(request))
    await call.postThings.orThrow({ form: { rows: [{ n: 1 }], note: '<a/>' } })
    const form = await requests[0].formData()
    expect(form.get('rows').type).toBe('application/json')
    expect(form.get('note').type).toBe('application/xml')
    form.set('rows', '{"n":1}')
    expect((await server.fetch('/things', { method: 'POST', body: form })).status).toBe(204)
  })
})

test('an error status is an ApiError even where its body breaks off', async () => {
  const ping = defineEndpoint({ method: 'GET', path: '/ping', response: z.void() })
  const body = new ReadableStream({ start: (stream) => stream.error(new TypeError('terminated')) })
  const { error } = await stubClient(
    { ping },
    () => new Response(body, { status: 503 }),
  ).call.ping()
  expect(error).toMatchObject({ name: 'ApiError', status: 503 })
})

test('the place to which a declared redirect leads is not held to the schema of the redirect', async () => {
  const response = z.literal('Found')
  const api = {
    latest: defineEndpoint({ method: 'GET', path: '/latest', status: 302, response }),
    page: defineEndpoint({ method: 'GET', path: '/page', response: z.object({ n: z.int() }) }),
  }
  const { server } = await serve(api)
  server.mock(api.latest, () => Response.redirect(`${server.url}/page`, 302))
  const result = await createApiClient({ apiSchema: api, baseURL: server.url }).call.latest()
  expect(result).toMatchObject({ data: undefined, response: { url: `${server.url}/page` } })
})

test('a parameter that spans segments keeps its slashes, but cannot climb out', async () => {
  const response = z.string()
  const api = {
    file: defineEndpoint({ method: 'GET', path: '/files/:path**', response }),
    size: defineEndpoint({ method: 'GET', path: '/files/:path**/size', response }),
  }
  const server = createMockServer(api)
  server.mock(api.file, ({ inputs }) => `file ${inputs.param.path}`)
  server.mock(api.size, ({ inputs }) => `size ${inputs.param.path}`)
  const client = stubClient(api, (request) => server.fetch(request))
  expect(await client.api.files.path('a/b c').get.orThrow()).toBe('file a/b c')
  expect(client.requests[0].url).toBe(`${BASE}/files/a/b%20c`)
  expect(await client.api.files.path('a/b').size.get.orThrow()).toBe('size a/b')
  expect(await client.api.files.path('../x').get.orThrow()).toBe('file ../x')
})
