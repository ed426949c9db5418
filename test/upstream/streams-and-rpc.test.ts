import { once } from 'node:events'
import { createApiClient, defineEndpoint, defineService, defineStream } from 'mockdash'
import { expect, onTestFinished, test } from 'vitest'
import { type WebSocket, WebSocketServer } from 'ws'
import * as z from 'zod'
import { backEnd } from '../support/back-end.js'
import { openSocket, serve } from '../support/server.js'

const Tick = z.object({ price: z.number() })
const endpoints = {
  live: defineEndpoint({ code: 1, response: z.object({ from: z.string() }) }),
  kept: defineEndpoint({ code: 2, response: z.object({ from: z.literal('mock') }) }),
}
const api = {
  prices: defineStream({ path: '/prices', transport: 'sse', events: { tick: Tick } }),
  feed: defineStream({ path: '/feed', transport: 'websocket', server: [Tick] }),
  wallet: defineService({ path: '/wallet', protocol: 'jsonrpc', endpoints }),
}

async function socketBackEnd(onSocket: (socket: WebSocket) => void) {
  const real = await backEnd()
  const sockets = new WebSocketServer({
    server: real.server,
    handleProtocols: (offered) => [...offered].at(-1) ?? false,
    verifyClient: ({ req }: { req: { url?: string } }) => req.url !== '/locked',
  })
  sockets.on('connection', onSocket)
  onTestFinished(() => {
    for (const socket of sockets.clients) socket.terminate()
  })
  return real
}

const driftIn = async (url: string) =>
  JSON.stringify(await (await fetch(`${url}/__mockdash/journal`)).json()).match(/Drift: [^"]+/g) ??
  []

const call = (id: number, method: string) => ({ jsonrpc: '2.0', id, method })

test('server-sent events flow as they come, are judged, and end when the client leaves', async () => {
  let ended: Promise<unknown> | undefined
  const real = await backEnd((_, response) => {
    response
      .writeHead(200, { 'content-type': 'text/event-stream' })
      .write('event: tick\ndata: {"price":"high"}\n\n')
    ended = once(response, 'close')
  })
  const { server } = await serve(api, { proxy: real.url, passthrough: 'prices' })
  const reader = (await fetch(`${server.url}/prices`)).body
    ?.pipeThrough(new TextDecoderStream())
    .getReader()
  expect((await reader?.read())?.value).toBe('event: tick\ndata: {"price":"high"}\n\n')
  expect(await driftIn(server.url)).toEqual([expect.stringContaining('message.price')])
  await reader?.cancel()
  await ended
})

test('an answer that breaks off does so for the client too', async () => {
  const real = await backEnd((_, response) => {
    response.write('half')
    setTimeout(() => response.destroy(), 100)
  })
  const { get } = await serve(api, { proxy: real.url })
  await expect(get('/download')).rejects.toThrow()
})

test("a WebSocket passes with the back end's subprotocol, first message, binary frames and close code", async () => {
  const real = await socketBackEnd((socket) => {
    socket.send('hello')
    socket.on('message', (data, isBinary) =>
      isBinary ? socket.send(data) : socket.close(4001, 'bye'),
    )
  })
  const { server } = await serve(api, { proxy: real.url })
  const { socket, next, send, closed } = await openSocket(`${server.url}/unknown`, ['a', 'b'])
  expect([socket.protocol, await next()]).toEqual(['b', 'hello'])
  socket.send(Buffer.from([0, 255]))
  expect(await once(socket, 'message')).toEqual([Buffer.from([0, 255]), true])
  send('stop')
  expect(await closed).toBe(4001)
  await expect(openSocket(`${server.url}/locked`)).rejects.toThrow('401')
})

test("a declared WebSocket's messages are judged, and a dead back end refuses the upgrade", async () => {
  const real = await socketBackEnd((socket) => socket.send('{}', () => socket.close()))
  const { server } = await serve(api, { proxy: real.url, passthrough: 'feed' })
  expect(await (await openSocket(`${server.url}/feed`)).next()).toEqual({})
  expect(await driftIn(server.url)).toEqual(['Drift: message.price: Required'])
  await real.close()
  await expect(openSocket(`${server.url}/feed`)).rejects.toThrow('502')
})

test('RPC calls go live one by one, even within a batch', async () => {
  const real = await backEnd(({ body }) => {
    const reply = ({ id }: { id: number }) => ({
      jsonrpc: '2.0',
      id,
      result: { from: id === 9 ? 9 : 'real' },
    })
    const asked = JSON.parse(String(body))
    return Array.isArray(asked) ? asked.map(reply) : reply(asked)
  })
  const { server, post } = await serve(api, { proxy: real.url, passthrough: 'wallet.live' })
  const { wallet } = createApiClient({ apiSchema: api, baseURL: server.url }).call
  expect([await wallet.live(), await wallet.kept()]).toEqual([{ from: 'real' }, { from: 'mock' }])
  expect(await wallet.$batch((calls) => [calls.kept(), calls.live()])).toEqual([
    { from: 'mock' },
    { from: 'real' },
  ])
  expect((await post('/wallet', call(1, 'unknown'))).body.result).toEqual({ from: 'real' })
  expect(real.received.map(({ body }) => String(body)).join()).not.toContain('kept')
  expect((await post('/wallet', call(9, 'live'))).headers.get('x-mockdash-issues')).toContain(
    '"path":["from"]',
  )
})

test("a service's socket is shared between the back end and the mock", async () => {
  const real = await socketBackEnd((socket) =>
    socket.on('message', (data) =>
      socket.send(JSON.stringify({ jsonrpc: '2.0', id: JSON.parse(String(data)).id, result: {} })),
    ),
  )
  const { server } = await serve(api, { proxy: real.url, passthrough: 'wallet.live' })
  const { exchange } = await openSocket(`${server.url}/wallet`)
  expect((await exchange(call(1, 'live'))).result).toEqual({})
  expect((await exchange(call(2, 'kept'))).result).toEqual({ from: 'mock' })
  expect(await driftIn(server.url)).toEqual(['Drift: response.from: Required'])
})

test('an endpoint-libs handshake reaches the back end', async () => {
  const services = { auth: defineService({ path: '/', protocol: 'endpoint-libs', endpoints }) }
  const real = await serve(services)
  real.server.mock('auth.live', { from: 'real' })
  const { server } = await serve(services, { proxy: real.server.url, passthrough: 'auth.*' })
  const { next, exchange } = await openSocket(server.url, ['0live'])
  expect(await next()).toMatchObject({ seq: 0, params: { from: 'real' } })
  expect(await exchange({ method: 1, seq: 5, params: {} })).toMatchObject({
    seq: 5,
    params: { from: 'real' },
  })
})
