import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { openSocket } from '../support/server.js'
import { listOf, MEGABYTE, nested, refusal, serveSmall } from './small-heap.js'

const API = `
import { defineEndpoint, defineService, defineStream } from 'mockdash'
import * as z from 'zod'

const Rows = z.array(z.object(Object.fromEntries([...'abcdefghijklmnopqrst'].map((name) => [name, z.string()]))))

export const alive = defineEndpoint({ method: 'GET', path: '/alive', response: z.object({ ok: z.literal(true) }) })
export const chat = defineStream({ path: '/chat', transport: 'websocket', client: { rows: Rows } })
export const rpc = defineService({
  path: '/rpc',
  protocol: 'jsonrpc',
  endpoints: {
    save: defineEndpoint({ params: z.object({ rows: Rows }), response: z.boolean() }),
    large: defineEndpoint({ response: z.literal('a'.repeat(500_000)) }),
    watch: defineEndpoint({ response: z.boolean(), stream: z.int() }),
  },
})
`

const call = (method: string, params = '{}') =>
  `{"jsonrpc":"2.0","id":1,"method":"${method}","params":${params}}`

test.each(['/chat', '/rpc'])('a frame past the limit closes %s as too large', async (path) => {
  const { url, expectAlive } = await serveSmall(API)
  const { send, closed } = await openSocket(url + path)
  send('a'.repeat(4 * MEGABYTE + 1))
  expect(await closed).toBe(1009)
  await expectAlive()
})

test.each([
  ['/chat', (rows: string) => `{"event":"rows","data":${rows}}`],
  ['/rpc', (rows: string) => call('save', `{"rows":${rows}}`)],
])(
  'a frame to %s is held to the limits of a body, and the socket stays open',
  async (path, frameOf) => {
    const { exchange } = await openSocket((await serveSmall(API)).url + path)
    const replyTo = async (rows: string) => JSON.stringify(await exchange(frameOf(rows)))
    expect(await replyTo(nested(1_000_000))).toContain('128 levels')
    expect(await replyTo(listOf('{}', 1_300_000))).toContain('250000 values')
    expect(await replyTo(listOf('{}', 249_000))).toContain('Required')
  },
)

test('a batch and the subscriptions of a socket have limits', async () => {
  const { url, post } = await serveSmall(API, ['--stream-interval', '600000'])
  expect(await post('/rpc', listOf(call('save'), 1001))).toMatchObject(refusal(200, '1000 calls'))
  const { send, received } = await openSocket(`${url}/rpc`)
  for (let sent = 0; sent < 1001; sent++) send(call('watch'))
  const refusals = () => received.filter((reply) => reply.error).map(({ error }) => error.message)
  await expect
    .poll(refusals, { timeout: 15_000 })
    .toEqual([expect.stringContaining('1000 subscriptions')])
})

test('a socket that asks and never reads is cut off', async () => {
  const { url, expectAlive } = await serveSmall(API)
  const { socket, send, closed } = await openSocket(`${url}/rpc`)
  socket.pause()
  const asking = setInterval(() => send(call('large')), 5)
  onTestFinished(() => clearInterval(asking))
  expect(await closed).toBe(1006)
  await expectAlive()
})

test('one WebSocket too many is refused, until another has left', { timeout: 60_000 }, async () => {
  const { url, expectAlive } = await serveSmall(API)
  const sockets: WebSocket[] = []
  onTestFinished(() => {
    for (const socket of sockets) socket.terminate()
  })
  const open = async () => {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/rpc`)
    await once(socket, 'open')
    return sockets.push(socket)
  }
  while (sockets.length < 4096) await Promise.all(Array.from({ length: 128 }, open))
  await expect(open()).rejects.toThrow('503')
  await expectAlive()
  sockets[0]?.terminate()
  await expect.poll(open).toBe(4097)
})
