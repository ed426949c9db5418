import { connect } from 'node:net'
import { createMockServer, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { openSocket, serve } from '../support/server.js'

const Said = z.object({ text: z.string().min(1) })
const chat = defineStream({
  path: '/chat/:room',
  transport: 'websocket',
  server: { said: Said, joined: z.string() },
  client: { say: Said },
})
const [Ping, Pong] = [z.object({ type: z.literal('ping') }), z.object({ type: z.literal('pong') })]
const pings = defineStream({
  path: '/pings',
  transport: 'websocket',
  server: [Pong],
  client: [Ping],
  replies: [{ to: Ping, with: Pong }],
})
const api = { chat, pings }

test('an unmocked socket sends valid named events', async () => {
  const { server } = await serve(api, { streamInterval: 5 })
  const client = await openSocket(`${server.url}/chat/a`)
  expect(await client.next()).toEqual({ event: 'said', data: { text: expect.any(String) } })
  expect(await client.next()).toEqual({ event: 'joined', data: expect.any(String) })
})

test('a bad message gets an error, the socket stays open, and a request gets its reply', async () => {
  const client = await openSocket(`${(await serve(api)).server.url}/pings`)
  expect(await client.exchange({ type: 'pang' })).toMatchObject({
    event: 'error',
    data: { issues: [{ in: 'message', path: ['type'] }] },
  })
  expect((await client.exchange('['.repeat(50_000))).data.message).toContain('nests deeper')
  expect(await client.exchange({ type: 'ping' })).toEqual({ type: 'pong' })
})

test('a mock listens, and broadcasts to all or to the others on its URL', async () => {
  const { server } = await serve(api)
  server.mock(chat, (ctx) => {
    void ctx.broadcast.others('joined', ctx.inputs.param.room)
    ctx.on('say', (said) => ctx.broadcast('said', said))
  })
  const [first, elsewhere, second] = [
    await openSocket(`${server.url}/chat/a`),
    await openSocket(`${server.url}/chat/b`),
    await openSocket(`${server.url}/chat/a`),
  ]
  expect(await first.next()).toEqual({ event: 'joined', data: 'a' })
  const said = { event: 'said', data: { text: 'hi' } }
  expect([
    await second.exchange({ event: 'say', data: { text: 'hi' } }),
    await first.next(),
  ]).toEqual([said, said])
  expect(server.emit(chat, { event: 'joined', data: 'all' })).toBe(3)
  expect(await elsewhere.next()).toEqual({ event: 'joined', data: 'all' })
})

test('what a mock sends before it closes arrives first', async () => {
  const { server } = await serve(api)
  server.mock(chat, (ctx) => {
    void ctx.send('joined', 'bye')
    ctx.close()
  })
  const client = await openSocket(`${server.url}/chat/a`)
  expect([await client.closed, client.received]).toEqual([1000, [{ event: 'joined', data: 'bye' }]])
})

test('a plain request or an unknown path is told what is wrong', async () => {
  const { server, get } = await serve(api)
  expect(await get('/pings')).toMatchObject({
    status: 426,
    body: { detail: expect.stringContaining('ws://') },
  })
  await expect(openSocket(`${server.url}/nowhere`)).rejects.toThrow('404')
  expect(
    (await createMockServer(api).fetch('/pings', { headers: { upgrade: 'websocket' } })).status,
  ).toBe(501)
})

test('oversized, garbage and half-sent frames end only their own socket', async () => {
  const { server } = await serve(api)
  const large = await openSocket(`${server.url}/pings`)
  large.send('x'.repeat(5 * 1024 * 1024))
  expect(await large.closed).toBe(1009)
  const upgrade =
    'GET /pings HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n'
  for (const bytes of [Buffer.alloc(64, 0xff), Buffer.of(0x81, 0xfe, 0x10)]) {
    const raw = connect(server.port, '127.0.0.1').on('error', () => {})
    raw.write(upgrade)
    raw.once('data', () => raw.end(bytes))
    await new Promise((resolve) => raw.on('close', resolve))
  }
  expect(await (await openSocket(`${server.url}/pings`)).exchange({ type: 'ping' })).toEqual({
    type: 'pong',
  })
})

test('an upgrade that fails leaves no stream behind', async () => {
  const { server } = await serve(api)
  const raw = connect(server.port, '127.0.0.1').resume()
  raw.write(
    'GET /chat/a HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n',
  )
  await new Promise((resolve) => raw.on('close', resolve))
  await expect.poll(() => server.emit(chat, { event: 'joined', data: '' })).toBe(0)
})

test('HTTPS serves wss:// with a certificate that a client can trust', async () => {
  const { server } = await serve(api, { https: true })
  expect(server.url).toMatch(/^https:/)
  expect(
    await (await openSocket(`${server.url}/pings`, [], { ca: server.certificate })).exchange({
      type: 'ping',
    }),
  ).toEqual({ type: 'pong' })
})
