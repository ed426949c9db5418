import { createApiClient, defineGet, defineWebSocket } from 'mockdash'
import { afterEach, expect, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import * as z from 'zod'
import { plainServer } from '../support/plain-server.js'
import { collect } from '../support/stub-fetch.js'

const Said = z.object({ text: z.string() })
const chat = defineGet('/chat/:room', {
  input: { query: { n: z.number().default(1) } },
  response: defineWebSocket([Said], [Said]),
})
const open = (baseURL: string, args?) =>
  createApiClient({ apiSchema: { chat }, baseURL }).api.chat.room('a').get.$ws(args)
const status = (name: string) => ({ type: 'status', status: name })

afterEach(() => vi.unstubAllGlobals())

test('the global WebSocket gets only the URL, with the query as it is', async () => {
  const Stub = vi.fn(class extends EventTarget {})
  vi.stubGlobal('WebSocket', Stub)
  await open('https://a.test', { query: { other: 'x' } })
  expect(Stub.mock.calls).toEqual([['wss://a.test/chat/a?other=x']])
})

test.each([
  [new Error('refused'), 'refused'],
  ['text', 'WebSocket connection failed'],
])('a constructor that throws %s gives an error', async (thrown, message) => {
  vi.stubGlobal(
    'WebSocket',
    class {
      constructor() {
        throw thrown
      }
    },
  )
  expect(await open('http://a.test')).toEqual({
    error: expect.objectContaining({ name: 'NetworkError', message, method: 'get' }),
  })
})

test('every kind of chunk arrives, however late the loop starts', async () => {
  vi.stubGlobal('WebSocket', WebSocket)
  const url = await plainServer({
    socket(socket) {
      for (const frame of ['{"text":"hi"}', '{', '{}', Buffer.of(1, 2)]) socket.send(frame)
      socket.close()
    },
  })
  const { data, controller } = await open(url)
  await expect.poll(() => controller.readyState).toBe(WebSocket.CLOSED)
  expect(await collect(data)).toEqual([
    status('connecting'),
    status('open'),
    { type: 'message', data: { text: 'hi' } },
    { type: 'error', error: expect.any(SyntaxError), raw: '{' },
    { type: 'error', error: expect.any(z.ZodError), raw: '{}' },
    { type: 'binary', data: Uint8Array.of(1, 2).buffer },
    status('closed'),
  ])
})

test('the controller sends only while open, and closes with a code', async () => {
  vi.stubGlobal('WebSocket', WebSocket)
  const heard: unknown[] = []
  const url = await plainServer({
    socket: (socket) =>
      socket
        .on('message', (text) => heard.push(`${text}`))
        .on('close', (code, reason) => heard.push(code, `${reason}`)),
  })
  const { controller } = await open(url)
  for (const send of [controller.send, controller.sendRaw]) {
    expect(() => send('early')).toThrow('WebSocket is not open. Current state: 0')
  }
  await expect.poll(() => controller.readyState).toBe(WebSocket.OPEN)
  controller.send({ unchecked: true })
  controller.sendRaw('raw')
  controller.close(4000, 'bye')
  await expect.poll(() => heard).toEqual(['{"unchecked":true}', 'raw', 4000, 'bye'])
})

test('a socket error is a chunk', async () => {
  vi.stubGlobal('WebSocket', WebSocket)
  const url = await plainServer({ socket: (socket) => socket._socket.write(Buffer.of(0xff, 0xff)) })
  expect((await collect((await open(url)).data)).slice(-2)).toEqual([
    { type: 'error', error: expect.objectContaining({ message: 'WebSocket error occurred' }) },
    status('closed'),
  ])
})
