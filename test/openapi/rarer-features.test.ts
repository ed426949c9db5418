import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createMockServer } from 'mockdash'
import { loadContract } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import { writeFiles } from '../support/files.js'
import { imported, json, model, openApi, text } from '../support/openapi.js'
import { collect, stubClient } from '../support/stub-fetch.js'

const V32 = { openapi: '3.2.0' }
const get = (response, parameters = []) => ({ get: { parameters, responses: { 200: response } } })
const streaming = (type, itemSchema) => get({ content: { [type]: { itemSchema } } })

function load(files, options?) {
  const folder = mkdtempSync(join(tmpdir(), 'mockdash-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFiles(folder, files)
  return loadContract(join(folder, 'api', 'api.json'), options)
}

test('an externalValue is served from a file beside the document, and from no other', async () => {
  const example = (externalValue) => get(json(text, { examples: { main: { externalValue } } }))
  const api = await load({
    'api/api.json': openApi({
      '/a': example('a.json'),
      '/b': example('b.txt'),
      '/c': example('../c.txt'),
    }),
    'api/a.json': '"from JSON"',
    'api/b.txt': 'plain: [text',
    'c.txt': 'private',
  })
  const read = async (path) => (await createMockServer(api).fetch(path)).json()
  expect(await read('/a')).toBe('from JSON')
  expect(await read('/b')).toBe('plain: [text')
  expect(await read('/c')).not.toBe('private')
})

test('a required exploded object with no required property may be left out', async () => {
  const schema = { type: 'object', properties: { color: text } }
  const filter = { name: 'filter', in: 'query', required: true, schema }
  const { api } = imported({ '/things': get(json(text), [filter]) })
  expect((await createMockServer(api).fetch('/things')).status).toBe(200)
})

test.each([
  ['application/x-www-form-urlencoded', 'size=3', 'size=big'],
  ['application/json', '%7B%22size%22%3A3%7D', '%7B%22size%22%3A%22big%22%7D'],
])('a querystring of the type %s is written and read so', async (type, good, bad) => {
  const schema = { type: 'object', required: ['size'], properties: { size: { type: 'integer' } } }
  const whole = { name: 'q', in: 'querystring', required: true, content: { [type]: { schema } } }
  const { api } = imported({ '/things': get(json(text), [whole]) }, V32)
  const server = createMockServer(api)
  const { call, lastUrl } = stubClient(api, (request) => server.fetch(request))
  await call.getThings.orThrow({ query: type.includes('json') ? { q: { size: 3 } } : { size: 3 } })
  expect(lastUrl()).toBe(`/things?${good}`)
  expect((await server.fetch(`/things?${bad}`)).status).toBe(400)
})

test('events are named by a oneOf that stands beside a $ref', () => {
  const Event = { type: 'object', properties: { event: text, data: text } }
  const oneOf = ['added', 'removed'].map((name) => ({ properties: { event: { const: name } } }))
  const { api } = imported(
    { '/events': streaming('text/event-stream', { ...model('Event'), oneOf }) },
    { ...V32, components: { schemas: { Event } } },
  )
  expect(Object.keys(api.getEvents.events)).toEqual(['added', 'removed'])
})

test.each(['42', ' two\nlines', '"quoted"', ''])(
  'the text %j comes through an event',
  async (data) => {
    const { api } = imported({ '/events': streaming('text/event-stream', text) }, V32)
    const server = createMockServer(api)
    server.mock(api.getEvents, () => [{ event: 'message', data }])
    expect(
      await collect(stubClient(api, (request) => server.fetch(request)).call.getEvents()),
    ).toMatchObject([{ data }])
  },
)

test('each item of a JSON sequence starts with a record separator', async () => {
  const { api } = imported({ '/log': streaming('application/json-seq', { type: 'integer' }) }, V32)
  const server = createMockServer(api)
  server.mock(api.getLog, () => [1, 2])
  expect(await (await server.fetch('/log')).text()).toBe('\x1e1\n\x1e2\n')
  expect(await collect(stubClient(api, (request) => server.fetch(request)).call.getLog())).toEqual([
    1, 2,
  ])
})

test("an AsyncAPI message's examples count where its payload is a $ref", async () => {
  const message = { payload: model('Count'), examples: [{ payload: { n: 4242 } }] }
  const api = await load({
    'api/api.json': {
      asyncapi: '2.6.0',
      info: { title: 'Counts', version: '1' },
      channels: { '/counts': { subscribe: { operationId: 'counts', message } } },
      components: {
        schemas: { Count: { type: 'object', properties: { n: { type: 'integer' } } } },
      },
    },
  })
  const { server } = Object.values(api).find(({ kind }) => kind === 'stream')
  expect(server[0].meta().examples).toEqual([{ n: 4242 }])
})

test('a bound that is no number is ignored with a warning', () => {
  const responses = { 200: json({ type: 'number', minimum: 'n/a', maximum: '5' }) }
  const { api, warnings } = imported({ '/things': { get: { responses } } })
  expect(api.getThings.response.safeParse(6).success).toBe(false)
  expect(warnings.map(({ message }) => message)).toEqual([
    'minimum must be a number; it is ignored',
  ])
})
