import { createApiClient, defineEndpoint, defineService } from 'mockdash'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import * as z from 'zod'
import { plainServer } from '../support/plain-server.js'
import { collect } from '../support/stub-fetch.js'

const endpoints = {
  Login: defineEndpoint({
    code: 1,
    params: { user: z.string(), team: z.string().optional(), pin: z.int() },
    response: z.string(),
  }),
  Watch: defineEndpoint({ code: 2, params: { n: z.int() }, response: z.int(), stream: z.int() }),
}

/** `answer` gets each request, a function that sends frames, and the socket. */
async function serve(protocol, answer, onOpen?) {
  const [heard, sockets] = [[], []]
  const baseURL = await plainServer({
    socket(socket, request) {
      const send = (...frames) => frames.map((frame) => socket.send(JSON.stringify(frame)))
      sockets.push(socket)
      onOpen?.(request.headers['sec-websocket-protocol'], send)
      socket.on('message', (text) =>
        answer(heard[heard.push(JSON.parse(`${text}`)) - 1], send, socket),
      )
    },
  })
  const apiSchema = { s: defineService({ path: '/', protocol, endpoints }) }
  const { s } = createApiClient({ apiSchema, baseURL, WebSocket, reconnect: { delay: 1 } }).call
  onTestFinished(s.$close)
  return { service: s, heard, sockets }
}

const immediate = (seq, params) => ({ type: 'Immediate', seq, params })
const item = (seq, data) => ({ type: 'Stream', original_seq: seq, data })

test('replies are matched out of order on one socket, past frames that answer nothing', async () => {
  const { service, heard, sockets } = await serve('endpoint-libs', ({ seq }, send) => {
    if (seq === 2) send(null, { type: 'Log', seq: 1 }, immediate(2, 20), immediate(1, 10))
  })
  expect(await Promise.all([service.Watch({ n: 1 }), service.Watch({ n: 2 })])).toEqual([10, 20])
  expect([heard[0], sockets.length]).toEqual([{ method: 2, seq: 1, params: { n: 1 } }, 1])
})

test.each([
  [
    { code: 7, params: { kind: 'Low', message: 'No', missing: 1 } },
    { message: 'No', kind: 'Low', data: { missing: 1 } },
  ],
  [
    { code: 7, params: { kind: 'InternalError' } },
    { message: 'InternalError', data: undefined },
  ],
  [{ error_code: { code: 7 }, params: 'No' }, { message: 'No' }],
  [{ code: 7, params: null }, { message: 'Error 7' }],
])('the error frame %j is read', async (frame, expected) => {
  const { service } = await serve('endpoint-libs', ({ seq }, send) =>
    send({ type: 'Error', seq, ...frame }),
  )
  await expect(service.Watch({ n: 1 })).rejects.toMatchObject({
    name: 'RpcError',
    code: 7,
    ...expected,
  })
})

test('a call fails when time is up or the socket closes, and the next opens another', async () => {
  const { service, sockets } = await serve(
    'endpoint-libs',
    ({ seq, params: { n } }, send, socket) => {
      if (n === 1) socket.terminate()
      if (n === 2) send(immediate(seq, 2))
    },
  )
  await expect(service.Watch({ n: 0 }, { timeout: 20 })).rejects.toMatchObject({ timeout: true })
  await expect(service.Watch({ n: 1 })).rejects.toThrow('WebSocket closed with code 1006')
  expect([await service.Watch({ n: 2 }), sockets.length]).toEqual([2, 2])
})

test('a reconnection repeats the handshake and the subscription, and leaving unsubscribes', async () => {
  const offers: string[] = []
  const { service, heard } = await serve(
    'endpoint-libs',
    ({ seq }, send, socket) => {
      send(immediate(seq, -offers.length), item(seq, offers.length))
      if (offers.length === 1) socket.close(1001)
    },
    (offer, send) => offers.push(offer) && send(immediate(0, 'welcome')),
  )
  expect(await service.Login.handshake({ user: 'a (b), é', pin: 5 })).toBe('welcome')
  const onResult = vi.fn()
  expect(await collect(service.Watch.subscribe({ n: 1 }, { onResult }), 2)).toEqual([1, 2])
  expect(onResult.mock.calls.flat()).toEqual([-1, -2])
  expect(offers).toEqual(Array(2).fill('0login,1a%20%28b%29%2C%20%C3%A9,35'))
  await expect.poll(() => heard.at(-1).params).toEqual({ n: 1, unsub: true })
})

test('$close ends a subscription quietly, and an abort with an error', async () => {
  const { service } = await serve('endpoint-libs', ({ seq }, send) => send(immediate(seq, 0)))
  const controller = new AbortController()
  const aborted = service.Watch.subscribe(
    { n: 1 },
    { signal: controller.signal, onResult: () => controller.abort() },
  )
  await expect(collect(aborted)).rejects.toThrow('Request aborted')
  expect(await collect(service.Watch.subscribe({ n: 1 }, { onResult: service.$close }))).toEqual([])
})

test('a JSON-RPC subscription opens a socket of its own, and closes it at the end', async () => {
  const { service, heard, sockets } = await serve('jsonrpc', ({ id, method }, send) => {
    const push = (result) => ({ jsonrpc: '2.0', method, params: { subscription: id, result } })
    if (method === 'Watch') send({ jsonrpc: '2.0', id, result: 0 }, push(1), push('bad'), push(2))
  })
  const onError = vi.fn()
  expect(await collect(service.Watch.subscribe({ n: 1 }, { onError }), 2)).toEqual([1, 2])
  expect(onError).toHaveBeenCalledOnce()
  await expect.poll(() => sockets[0].readyState).toBe(WebSocket.CLOSED)
  expect(heard[1]).toMatchObject({ method: 'rpc.unsubscribe', params: { subscription: 1 } })
})

test('a subscription that is refused or never connects throws', async () => {
  const refusing = await serve('endpoint-libs', ({ seq }, send) =>
    send({ type: 'Error', seq, code: 100403 }),
  )
  await expect(collect(refusing.service.Watch.subscribe({ n: 1 }))).rejects.toMatchObject({
    code: 100403,
  })
  const dropping = await serve('jsonrpc', (_request, _send, socket) => socket.terminate())
  await expect(collect(dropping.service.Watch.subscribe({ n: 1 }))).rejects.toMatchObject({
    name: 'NetworkError',
  })
})
