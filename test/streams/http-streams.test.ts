import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { EventSource } from 'eventsource'
import { createMockServer, defineEndpoint, defineStream, MockError } from 'mockdash'
import { expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

const Tick = z.object({ symbol: z.string(), price: z.number().positive() })
const prices = defineStream({
  path: '/prices',
  transport: 'sse',
  events: { tick: Tick, note: z.string() },
})
const rows = defineStream({
  path: '/rows',
  transport: 'ndjson',
  input: { query: { from: z.int().optional() } },
  item: Tick,
})
const report = defineStream({
  path: '/report',
  transport: 'binary',
  contentType: 'application/pdf',
})
const api = { prices, rows, report }

function listen(url: string) {
  const source = new EventSource(url)
  const events: { type: string; data: unknown; id: string }[] = []
  for (const type of ['tick', 'note'])
    source.addEventListener(type, ({ data, lastEventId }) =>
      events.push({ type, data: type === 'note' ? data : JSON.parse(data), id: lastEventId }),
    )
  onTestFinished(() => source.close())
  return events
}

test('an unmocked stream sends fresh valid messages of each kind, and resumes after Last-Event-ID', async () => {
  const { server } = await serve(api, { streamInterval: 5 })
  const events = listen(`${server.url}/prices`)
  await expect.poll(() => events.length).toBeGreaterThan(3)
  expect(events.slice(0, 3).map(({ type, id }) => `${type} ${id}`)).toEqual([
    'tick 1',
    'note 2',
    'tick 3',
  ])
  expect(Tick.parse(events[0]?.data)).not.toEqual(Tick.parse(events[2]?.data))
  const reader = (
    await fetch(`${server.url}/prices`, { headers: { 'last-event-id': '2' } })
  ).body?.getReader()
  const third = events[2]?.data
  expect(Buffer.from((await reader?.read())?.value ?? []).toString()).toContain(
    `data: ${typeof third === 'string' ? third : JSON.stringify(third)}\nid: 3\n`,
  )
})

test('the first message comes at once, and a client that leaves frees its timer', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const reader = (await createMockServer(api).fetch('/rows')).body?.getReader()
  expect(
    Tick.safeParse(JSON.parse(Buffer.from((await reader?.read())?.value ?? []).toString())).success,
  ).toBe(true)
  await vi.advanceTimersByTimeAsync(10)
  const waiting = vi.getTimerCount()
  await reader?.cancel()
  expect(vi.getTimerCount()).toBe(waiting - 1)
})

test('a mock sends, yields or lists its messages, and the stream ends with it', async () => {
  const { server, get } = await serve(api)
  server.mock(prices, async (ctx) => {
    await ctx.send('note', 'two\nlines')
    await ctx.send({
      event: 'tick',
      data: ctx.fakeMessage('tick', { symbol: 'A', price: 1 }),
      id: 'a\nb',
      retry: 50,
    })
  })
  expect((await get('/prices')).text).toBe(
    'event: note\ndata: two\ndata: lines\n\nevent: tick\ndata: {"symbol":"A","price":1}\nid: a b\nretry: 50\n\n',
  )
  server.mock(rows, async function* ({ inputs }) {
    yield { symbol: 'A', price: inputs.query.from ?? 1 }
  })
  expect((await get('/rows?from=4')).text).toBe('{"symbol":"A","price":4}\n')
  server.mock(report, ['ab', Uint8Array.of(99)])
  expect((await get('/report')).text).toBe('abc')
})

test('a stream is refused like any request, also by its mock', async () => {
  const { server, get } = await serve(api)
  expect((await get('/rows?from=x')).status).toBe(400)
  server.mock(rows, async () => {
    throw new MockError('No such feed', 404)
  })
  expect(await get('/rows')).toMatchObject({ status: 404, text: 'No such feed' })
})

test('an invalid message is not sent, and is reported', async () => {
  const { server, get, warnings } = await serve(api)
  server.mock(rows, (ctx) => void ctx.send({ symbol: 'A', price: -1 }))
  expect((await get('/rows')).text).toBe('')
  expect(warnings).toEqual([expect.stringMatching(/rows breaks the contract: message\.price/)])
})

test('emit pushes from a test', async () => {
  const { server } = await serve(api)
  server.mock(prices, (ctx) => ctx.closed)
  const events = listen(`${server.url}/prices`)
  await server.waitForCall(prices)
  expect(server.emit(prices, { event: 'note', data: 'hello' })).toBe(1)
  await expect.poll(() => events).toMatchObject([{ type: 'note', data: 'hello' }])
  expect(() => server.emit(prices, { event: 'other', data: 1 } as never)).toThrow(
    '"other" is not declared (declared: tick, note)',
  )
})

test('an unmocked document is one file that ends', async () => {
  expect((await (await serve(api)).get('/report')).text).toMatch(/^%PDF.*%%EOF\n$/s)
})

test('where an endpoint and a stream share a route, Accept decides', async () => {
  const { server, get } = await serve({
    prices,
    latest: defineEndpoint({ method: 'GET', path: '/prices', response: Tick }),
  })
  server.mock(prices, [])
  expect((await get('/prices')).headers.get('content-type')).toBe('application/json')
  expect((await get('/prices', { accept: 'text/event-stream' })).headers.get('content-type')).toBe(
    'text/event-stream',
  )
})

test('a reader that stalls holds the mock back, and one that leaves ends even an endless mock', async () => {
  const { server } = await serve(api)
  let sent = 0
  const ended = vi.fn()
  server.mock(report, async (ctx) => {
    try {
      for (; ; sent++) await ctx.send(new Uint8Array(64 * 1024))
    } finally {
      ended()
    }
  })
  const socket = connect(server.port, '127.0.0.1').pause()
  socket.write('GET /report HTTP/1.1\r\nHost: localhost\r\n\r\n')
  await server.waitForCall(report)
  const hasStopped = async () => {
    const before = sent
    await sleep(100)
    return sent === before
  }
  await expect.poll(hasStopped, { timeout: 10_000 }).toBe(true)
  expect([sent < 1000, ended.mock.calls.length]).toEqual([true, 0])
  socket.destroy()
  await expect.poll(() => ended).toHaveBeenCalled()
})
