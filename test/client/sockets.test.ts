import { createApiClient, defineStream, fieldErrors } from 'mockdash'
import { expect, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import * as z from 'zod'
import { plainServer } from '../support/plain-server.js'
import { collect } from '../support/stub-fetch.js'

const apiSchema = {
  named: defineStream({
    path: '/',
    transport: 'websocket',
    server: { at: z.date(), n: z.int() },
    client: { n: z.int() },
  }),
  bare: defineStream({ path: '/', transport: 'websocket', server: [z.int()], client: [z.int()] }),
}
const callsTo = async (socket) =>
  createApiClient({ apiSchema, baseURL: await plainServer({ socket }), WebSocket }).call
const echo = (socket) => socket.on('message', (text) => socket.send(`${text}`))
const sending =
  (frames: string[], code = 1000) =>
  (socket) => {
    for (const frame of frames) socket.send(frame)
    socket.close(code)
  }

test('what is sent early waits, and a listener hears only its event', async () => {
  const socket = (await callsTo(echo)).named()
  const [numbers, dates, removed] = [vi.fn(), vi.fn(), vi.fn()]
  socket.on('n', numbers)
  socket.on('at', dates)
  socket.on('n', removed)()
  socket.send('n', 1)
  socket.send('n', 2)
  expect(await collect(socket, 2)).toEqual([
    { event: 'n', data: 1 },
    { event: 'n', data: 2 },
  ])
  expect([numbers.mock.calls, dates.mock.calls, removed.mock.calls]).toEqual([[[1], [2]], [], []])
  await expect.poll(() => socket.readyState).toBe(WebSocket.CLOSED)
  expect(() => socket.send('n', 3)).toThrow('WebSocket is not open')
})

test('messages wait for the first listener', async () => {
  const onStatus = vi.fn()
  const socket = (await callsTo(sending(['{"event":"at","data":"2024-01-02"}']))).named({
    onStatus,
  })
  await expect.poll(() => onStatus.mock.calls.flat()).toEqual(['connecting', 'open', 'closed'])
  expect(await new Promise((resolve) => socket.on('at', resolve))).toEqual(new Date('2024-01-02'))
})

test('a message that the contract forbids is not sent', async () => {
  const socket = (await callsTo(echo)).named()
  expect(() => socket.send('n', 'x')).toThrow(expect.objectContaining({ name: 'ValidationError' }))
  expect(() => socket.send('other', 1)).toThrow('one of these events: n')
  socket.close()
})

test("a bad message ends a loop in its turn, unless onError takes it, as it does the server's refusals", async () => {
  const refusal = {
    event: 'error',
    data: { message: 'Invalid', issues: [{ path: ['a'], message: 'Bad' }] },
  }
  const call = await callsTo(sending(['1', '"x"', JSON.stringify(refusal), '2']))
  const loop = call.bare()[Symbol.asyncIterator]()
  expect((await loop.next()).value).toBe(1)
  await expect(loop.next()).rejects.toMatchObject({ name: 'ValidationError' })
  const onError = vi.fn()
  expect(await collect(call.bare({ onError }))).toEqual([1, 2])
  expect(fieldErrors(onError.mock.calls[1][0])).toEqual({ a: 'Bad' })
})

test('a listener that throws is reported, and the others go on', async () => {
  const [onError, heard] = [vi.fn(), vi.fn()]
  const socket = (await callsTo(sending(['1', '2']))).bare({ onError })
  socket.on('message', () => JSON.parse('{'))
  socket.on('message', heard)
  await expect.poll(() => [heard.mock.calls.flat(), onError.mock.calls.length]).toEqual([[1, 2], 2])
})

test('a broken connection throws, or is made again if asked', async () => {
  let count = 0
  const call = await callsTo((socket) => sending([`${++count}`], count < 4 ? 1001 : 1000)(socket))
  await expect(collect(call.bare())).rejects.toThrow('WebSocket closed with code 1001')
  expect(await collect(call.bare({ reconnect: { delay: 1 } }))).toEqual([2, 3, 4])
})

test('an abort during the wait ends the reconnecting', async () => {
  const controller = new AbortController()
  const statuses: string[] = []
  const onStatus = (status: string) => statuses.push(status) === 3 && controller.abort()
  const call = await callsTo(sending([], 1001))
  expect(
    await collect(call.bare({ reconnect: true, signal: controller.signal, onStatus })),
  ).toEqual([])
  expect(statuses).toEqual(['connecting', 'open', 'connecting', 'closed'])
})

test('a reader that falls too far behind gets an error, not an endless buffer', async () => {
  const { data, controller } = await (await callsTo(sending(['1', '2', '3', '4']))).bare.$ws({
    bufferLimit: 3,
  })
  await expect.poll(() => controller.readyState).toBe(WebSocket.CLOSED)
  await expect(collect(data)).rejects.toThrow('Over 3 messages are unread')
})

test('with no WebSocket class, the error says what to pass', async ({ onTestFinished }) => {
  vi.stubGlobal('WebSocket', undefined)
  onTestFinished(() => void vi.unstubAllGlobals())
  expect(() => createApiClient({ apiSchema }).call.bare()).toThrow(
    'pass one as the WebSocket option',
  )
})
