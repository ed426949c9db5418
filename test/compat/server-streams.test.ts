import { once } from 'node:events'
import { serve as serveOnNode, upgradeWebSocket } from '@hono/node-server'
import {
  createMockServer,
  defineBinaryStream,
  defineGet,
  defineJSONStream,
  defineSSE,
  defineWebSocket,
} from 'mockdash'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocketServer } from 'ws'
import * as z from 'zod'
import { openSocket, serve } from '../support/server.js'

const Note = z.object({ text: z.string() })
const streams = () => ({
  events: defineGet('/events', { response: defineSSE({ message: z.string(), note: Note }) }),
  lines: defineGet('/lines', { response: defineJSONStream(Note) }),
  bytes: defineGet('/bytes', { response: defineBinaryStream('audio/wav') }),
  chat: defineGet('/chat/:room', { response: defineWebSocket([Note, z.string()], [Note]) }),
})
const rejection = (writing: Promise<unknown>) =>
  writing.catch(({ name, status, message }) => `${name} ${status} ${message}`)

test('an SSE mock writes validated events, and an exception only ends the body', async () => {
  const api = streams()
  const errors: unknown[] = []
  api.events.defineMock(async ({ stream }) => {
    await stream.write({ data: Promise.resolve('hi'), id: '1', retry: 5 })
    errors.push(
      await rejection(stream.write({ event: 'x', data: 1 } as never)),
      await rejection(stream.write({ event: 'note', data: 1 } as never)),
    )
    throw new Error('slip')
  })
  const { get, warnings } = await serve(api)
  expect(await get('/events')).toMatchObject({
    status: 200,
    text: 'event: message\ndata: "hi"\nid: 1\nretry: 5\n\n',
  })
  expect(errors).toEqual([
    'MockError 400 Unknown SSE event name: "x"',
    'MockError 400 Invalid SSE message',
  ])
  expect(warnings).toEqual([expect.stringContaining('slip')])
})

test('JSON and binary streams write with and without a newline', async () => {
  const api = streams()
  api.lines.defineMock(async ({ stream }) => {
    await stream.writeln({ text: 'a' })
    await stream.sleep(1)
    await stream.write({ text: String(await rejection(stream.write({} as never))) })
  })
  api.bytes.defineMock(async ({ stream }) => {
    await stream.write(Uint8Array.of(97))
    await stream.writeln('b')
    await stream.pipe(new Blob(['c']).stream())
    await stream.close()
    await stream.write('late')
  })
  const { get } = await serve(api)
  expect((await get('/lines')).text).toBe(
    '{"text":"a"}\n{"text":"MockError 400 Invalid JSON stream item"}',
  )
  const { text, headers } = await get('/bytes')
  expect([text, headers.get('content-type')]).toEqual(['ab\nc', 'audio/wav'])
})

test('a mock hears that the client left', async () => {
  const api = streams()
  const [aborted, ended] = [vi.fn(), vi.fn()]
  api.bytes.defineMock(async ({ stream }) => {
    stream.onAbort(aborted)
    while (!stream.aborted) {
      await stream.write('a')
      await stream.sleep(60_000)
    }
    ended()
  })
  await (await fetch(`${(await serve(api)).server.url}/bytes`)).body?.cancel()
  await expect.poll(() => [aborted.mock.calls.length, ended.mock.calls.length]).toEqual([1, 1])
})

test('without a mock, `zodToMock` gives one message of each kind, and a binary stream four bytes', async () => {
  const { get } = await serve(streams(), {
    zodToMock: (schema) => (schema === Note ? { text: 'a' } : 'b'),
  })
  expect((await get('/events')).text).toBe(
    'event: message\ndata: "b"\n\nevent: note\ndata: {"text":"a"}\n\n',
  )
  expect([(await get('/lines')).text.trim(), (await get('/bytes')).text]).toEqual([
    '{"text":"a"}',
    '\x01\x02\x03\x04',
  ])
})

test('socket handlers take (event, ws), and see only valid messages', async () => {
  const api = streams()
  const sockets = new Set()
  const closed = vi.fn()
  api.chat.defineMock(({ inputs }) => ({
    onOpen: (_, ws) => sockets.add(ws) && ws.send(`room ${inputs.param.room}`),
    onMessage(event, ws) {
      expect(() => ws.send(1 as never)).toThrow('Invalid WebSocket message')
      ws.send({ text: `${event.data.text} ${sockets.has(ws)} ${ws.readyState}` })
      ws.close(4000)
    },
    onClose: (event, ws) => closed(event.code, sockets.has(ws)),
  }))
  const client = await openSocket(`${(await serve(api)).server.url}/chat/a`)
  expect([await client.next(), (await client.exchange({})).event]).toEqual(['room a', 'error'])
  expect([await client.exchange({ text: 'hi' }), await client.closed]).toEqual([
    { text: 'hi true 1' },
    4000,
  ])
  await expect.poll(() => closed.mock.calls).toEqual([[4000, true]])
})

test("socket handlers also take the README's (ws, message)", async () => {
  const api = streams()
  api.chat.defineMock({
    onOpen: (ws) => ws.send('open'),
    onMessage: (ws, message) => ws.send({ ...message, text: message.text.toUpperCase() }),
  })
  const client = await openSocket(`${(await serve(api)).server.url}/chat/a`)
  expect([await client.next(), await client.exchange({ text: 'hi' })]).toEqual([
    'open',
    { text: 'HI' },
  ])
})

test.each(['upgradeWebSocket', 'createNodeWebSocket'])(
  'sockets upgrade through the `%s` option',
  async (option) => {
    const api = streams()
    api.chat.defineMock({ onMessage: (event, ws) => ws.send(event.data) })
    const inject = vi.fn()
    const options =
      option === 'upgradeWebSocket'
        ? { upgradeWebSocket }
        : { createNodeWebSocket: () => ({ upgradeWebSocket, injectWebSocket: inject }) }
    const { app, injectWebSocket } = createMockServer(api, options)
    expect(injectWebSocket).toBe(option === 'upgradeWebSocket' ? undefined : inject)
    const websocket = { server: new WebSocketServer({ noServer: true }) }
    const node = serveOnNode({
      fetch: app.fetch,
      port: 0,
      hostname: '127.0.0.1',
      websocket,
      overrideGlobalObjects: false,
    })
    onTestFinished(() => void node.close())
    await once(node, 'listening')
    const client = await openSocket(
      `http://127.0.0.1:${(node.address() as { port: number }).port}/chat/a`,
    )
    expect(await client.exchange({ text: 'hi' })).toEqual({ text: 'hi' })
  },
)
