import { defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { openSocket, serve } from '../support/server.js'

const api = {
  prices: defineStream({ path: '/prices', transport: 'sse', events: { tick: z.number() } }),
  report: defineStream({ path: '/report', transport: 'binary', contentType: 'text/csv' }),
  chat: defineStream({
    path: '/chat',
    transport: 'websocket',
    server: { said: z.string() },
    client: { say: z.string(), shout: z.string() },
  }),
}

test.each([
  ['prices', { event: 'tick', data: 1 }, 'event: tick\ndata: 1\n\n'],
  ['report', 'a,b', 'a,b'],
  ['report', () => new Blob(['a,b']), 'a,b'],
  ['report', () => setTimeout(() => {}), ''],
])('the mock of %s may be one message: %o', async (name, mock, sent) => {
  const { server, get, warnings } = await serve(api)
  server.mock(name, mock)
  expect([(await get(`/${name}`)).text, warnings]).toEqual([sent, []])
})

test('a mock that listens late hears the early messages', async () => {
  const { server } = await serve(api)
  server.mock(api.chat, async (ctx) => {
    await ctx.sleep(100)
    ctx.on('say', () => {})
    ctx.on('shout', (text) => ctx.send('said', text))
  })
  const client = await openSocket(`${server.url}/chat`)
  expect(await client.exchange({ event: 'shout', data: 'hi' })).toEqual({
    event: 'said',
    data: 'hi',
  })
})

test('a mock closes a socket with its own code, at once or later', async () => {
  const { server } = await serve(api)
  server.mock(api.chat, (ctx) => ctx.close(4001, 'Go away'), { once: true })
  expect(await (await openSocket(`${server.url}/chat`)).closed).toBe(4001)
  server.mock(api.chat, (ctx) => ctx.on('say', () => ctx.close(1008)))
  const client = await openSocket(`${server.url}/chat`)
  client.send({ event: 'say', data: 'hi' })
  expect(await client.closed).toBe(1008)
})

test.each([
  [(ctx) => ctx.on('sai', () => {}), 'Declared: say, shout'],
  [(ctx) => ctx.close(404), 'a WebSocket close code'],
  [(ctx) => ctx.fake(), 'ctx.fakeMessage()'],
])('a slip in a mock is named: %o', async (mock, message) => {
  const { server } = await serve(api)
  const reasons = []
  server.mock(api.chat, (ctx) => {
    try {
      mock(ctx)
    } catch (error) {
      reasons.push(error.message)
    }
  })
  await openSocket(`${server.url}/chat`)
  expect(reasons).toEqual([expect.stringContaining(message)])
})

test('emit takes an event and its data, as send does', async () => {
  const { server } = await serve(api)
  server.mock(api.chat, () => {})
  const client = await openSocket(`${server.url}/chat`)
  server.emit(api.chat, 'said', 'hi')
  expect(await client.next()).toEqual({ event: 'said', data: 'hi' })
})
