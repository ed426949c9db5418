import fc from 'fast-check'
import { createApiClient, defineStream } from 'mockdash'
import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import { plainServer } from '../support/plain-server.js'
import { chunked, collect, stubClient } from '../support/stub-fetch.js'

const feed = defineStream({
  path: '/feed',
  transport: 'sse',
  events: { message: z.string(), n: z.int() },
})
const rows = defineStream({ path: '/rows', transport: 'ndjson', item: z.int() })
const reconnect = { delay: 1 }

test('events are the same with any line ends, split anywhere', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom('\n', '\r', '\r\n'),
      fc.array(fc.nat(90)),
      async (end, cuts) => {
        const bytes = Buffer.from(
          '\uFEFFid: 7\ndata:  é🙂\ndata\n\n:x\nevent:n\ndata:1\n\ndata: cut off\n'.replaceAll(
            '\n',
            end,
          ),
        )
        const pieces = [0, ...cuts.sort((a, b) => a - b)].map((start, index) =>
          bytes.subarray(start, cuts[index]),
        )
        expect(await collect(stubClient({ feed }, () => chunked(pieces)).call.feed())).toEqual([
          { event: 'message', data: ' é🙂\n', id: '7' },
          { event: 'n', data: 1, id: '7' },
        ])
      },
    ),
    { seed: 1 },
  ))

test('a bad item ends the loop, unless onError takes it', async () => {
  const { call } = stubClient({ rows }, () => chunked(['1\n"x"\n2\n']))
  await expect(collect(call.rows())).rejects.toMatchObject({ name: 'ValidationError', body: '"x"' })
  const onError = vi.fn()
  expect(await collect(call.rows({ onError }))).toEqual([1, 2])
  expect(onError).toHaveBeenCalledOnce()
})

test('it reconnects with Last-Event-ID after a break or an end, until a 204', async () => {
  const ids: unknown[] = []
  const baseURL = await plainServer({
    request({ headers }, response) {
      const count = ids.push(headers['last-event-id'])
      if (count === 1)
        response.write('id: a\ndata: 1\n\nid: lost\ndata: half', () =>
          setTimeout(() => response.destroy(), 50),
        )
      else if (count === 2) response.destroy()
      else if (count === 3) response.end('id: b\ndata: 2\n\n')
      else response.writeHead(204).end()
    },
  })
  const events = await collect(
    createApiClient({ apiSchema: { feed }, baseURL }).call.feed({ reconnect }),
  )
  expect(events.map(({ data }) => data)).toEqual(['1', '2'])
  expect(ids).toEqual([undefined, 'a', 'a', 'b'])
})

test("the server's retry replaces the wait", async () => {
  const { call } = stubClient({ feed }, () => chunked(['retry: 1\ndata: a\n\n']))
  expect(await collect(call.feed({ reconnect: { delay: 1e6, maxDelay: 1e6 } }), 3)).toHaveLength(3)
})

test('reconnecting ends at its limit, or when the server refuses', async () => {
  const first = (then) =>
    stubClient({ feed }, (_, attempt) => (attempt === 1 ? chunked(['data: a\n\n']) : then()))
  const down = first(() => Promise.reject(new Error('down')))
  await expect(collect(down.call.feed({ reconnect: { limit: 2, delay: 1 } }))).rejects.toThrow(
    'Request failed: down',
  )
  expect(down.requests).toHaveLength(3)
  const refusing = first(() => new Response(null, { status: 401 }))
  await expect(collect(refusing.call.feed({ reconnect }))).rejects.toMatchObject({ status: 401 })
})

test('a stream outlives its time-out, and an abort closes the connection', async () => {
  const closed = vi.fn()
  const baseURL = await plainServer({
    request: (_, response) => response.on('close', closed).write('data: a\n\n'),
  })
  const controller = new AbortController()
  const events = createApiClient({ apiSchema: { feed }, baseURL }).call.feed({
    signal: controller.signal,
    timeout: 1000,
    reconnect,
  })
  await events.next()
  setTimeout(() => controller.abort(), 1100)
  await expect(events.next()).rejects.toThrow('Request aborted')
  await expect.poll(() => closed).toHaveBeenCalledOnce()
})

test('an abort cancels a stream that was never read', async () => {
  const [controller, cancel] = [new AbortController(), vi.fn()]
  await stubClient({ feed }, () => new Response(new ReadableStream({ cancel }))).call.feed.$stream({
    signal: controller.signal,
  })
  controller.abort()
  expect(cancel).toHaveBeenCalledOnce()
})
