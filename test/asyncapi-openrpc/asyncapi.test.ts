import { expect, test } from 'vitest'
import { tempFolder } from '../support/files.js'
import { load } from '../support/sources.js'

const info = { title: 'Chat', version: '1' }
const saying = (text: string) => ({ payload: { const: text } })
const ref = (path: string) => ({ $ref: `#/${path}` })

const loadDocument = (document: object) => load(tempFolder({ 'api.json': { info, ...document } }))

/** The constants that a list of messages stands for. */
const said = (messages: { value: string }[] = []) => messages.map(({ value }) => value)

test('in 2.x, clients subscribe to what the server sends', async () => {
  const { api, sources } = await loadDocument({
    asyncapi: '2.6.0',
    servers: { live: { url: 'example.com/v1', protocol: 'wss' } },
    channels: {
      'rooms/{id}': {
        parameters: { id: { schema: { type: 'integer' } } },
        bindings: { ws: { query: { type: 'object', properties: { since: { type: 'integer' } } } } },
        subscribe: { message: { oneOf: [saying('joined'), saying('left')] } },
        publish: { message: { ...saying('ping'), 'x-response': saying('pong') } },
      },
    },
  })
  expect(sources[0]).toMatchObject({ format: 'AsyncAPI 2.6', notes: [] })
  const { path, transport, server, client, replies, input } = api.roomsId
  expect([api.api.basePath, path, transport]).toEqual(['/v1', '/rooms/:id', 'websocket'])
  expect([said(server), said(client), said(Object.values(replies[0]))]).toEqual([
    ['joined', 'left', 'pong'],
    ['ping'],
    ['ping', 'pong'],
  ])
  expect(
    [input.param.id, input.query.since].map((schema) => schema.safeParse('a').success),
  ).toEqual([false, false])
})

test('in 3.x, the server sends and receives; channels at one address share a socket', async () => {
  const channel = (text: string) => ({ address: '/', messages: { [text]: saying(text) } })
  const { api, names } = await loadDocument({
    asyncapi: '3.0.0',
    channels: { ping: channel('ping'), pong: channel('pong'), tick: channel('tick') },
    operations: {
      onPing: {
        action: 'receive',
        channel: ref('channels/ping'),
        reply: { channel: ref('channels/pong') },
      },
      tick: {
        action: 'send',
        channel: ref('channels/tick'),
        messages: [ref('channels/tick/messages/tick')],
      },
    },
  })
  const { server, client, replies } = api.socket
  expect([names, said(server), said(client)]).toEqual([['socket'], ['pong', 'tick'], ['ping']])
  expect(replies[0].to).toBe(client[0])
  expect(replies[0].with).toBe(server[0])
})

test('HTTP gives server-sent events one way, and a POST the other', async () => {
  const { api } = await loadDocument({
    asyncapi: '2.6.0',
    servers: { web: { url: 'https://example.com', protocol: 'https' } },
    channels: {
      news: { subscribe: { message: saying('new') } },
      tips: { publish: { message: saying('tip') } },
    },
  })
  expect([api.news.transport, api.news.events.message.value]).toEqual(['sse', 'new'])
  expect([api.tips.method, api.tips.status, api.tips.input.json.value]).toEqual([
    'POST',
    202,
    'tip',
  ])
})

test("a broker's channels are sockets, with a note; what cannot be read is a warning", async () => {
  const avro = {
    payload: {
      schemaFormat: 'application/vnd.apache.avro;version=1.9.0',
      schema: { type: 'record' },
    },
  }
  const { api, sources, warnings } = await loadDocument({
    asyncapi: '3.0.0',
    servers: { broker: { host: 'example.com', pathname: '/vhost', protocol: 'kafka' } },
    channels: {
      lights: {
        address: 'lights.{side}',
        parameters: { side: { enum: ['north'] } },
        messages: { avro },
      },
    },
    operations: { lost: { action: 'send' } },
  })
  expect(sources[0].notes).toEqual([
    expect.stringContaining('kafka channels are offered over WebSocket'),
  ])
  expect([
    api.api.basePath,
    api.lights.path,
    api.lights.input.param.side.safeParse('south').success,
  ]).toEqual([undefined, '/lights.:side', false])
  expect(api.lights.server[0].safeParse(1).success).toBe(true)
  expect(warnings.map(({ place }) => place.split('#')[1])).toEqual([
    '/operations/lost',
    '/channels/lights/messages/avro',
  ])
})

test('another version is refused', async () => {
  await expect(loadDocument({ asyncapi: '1.2.0' })).rejects.toThrow(
    'version 1.2.0 is not read; use AsyncAPI 2 or 3',
  )
})
