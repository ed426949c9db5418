import { defineBinaryStream, defineGet, defineJSONStream, defineSSE } from 'mockdash'
import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import { chunked, collect, stubClient } from '../support/stub-fetch.js'

const Item = z.object({ n: z.number() })
const sse = defineSSE({ item: Item, message: z.string() })
const clientFor = (response, answer) => stubClient({ a: defineGet('/a', { response }) }, answer)
const chunksOf = async (response, ...body) =>
  collect((await clientFor(response, () => chunked(body)).api.a.get.$stream()).data)

test.each([
  [sse, 'text/event-stream'],
  [defineJSONStream(Item), 'application/x-ndjson'],
  [defineBinaryStream('image/png'), 'image/png'],
])('a stream forces Accept (%#)', async (descriptor, accept) => {
  const { api, requests } = clientFor(descriptor, () => chunked([]))
  expect((await api.a.get.$stream({ headers: { accept: 'text/html' } })).response.status).toBe(200)
  expect(requests[0].headers.get('accept')).toBe(accept)
})

test.each(['\n', '\r\n'])('SSE events with %j', async (end) => {
  const text =
    ': comment\nretry: 5\nevent: item\nid: 1\ndata: {"n":1}\n\nevent: item\n\ndata:  a \ndata: b\n\ndata: "c"\n\ndata: 4\n\n'
  expect(await chunksOf(sse, text.replaceAll('\n', end))).toEqual([
    { type: 'event', name: 'item', data: { n: 1 }, id: '1', raw: '{"n":1}' },
    { type: 'event', name: 'message', data: 'a\nb', id: undefined, raw: 'a\nb' },
    { type: 'event', name: 'message', data: 'c', id: undefined, raw: '"c"' },
    { type: 'event', name: 'message', data: '4', id: undefined, raw: '4' },
  ])
})

test('a bad event is a chunk, and the stream goes on', async () => {
  expect(
    await chunksOf(
      sse,
      'event: item\ndata: {\n\nevent: item\ndata: {}\n\nevent: x\ndata: 1\n\ndata: ok\n\n',
    ),
  ).toEqual([
    { type: 'error', error: expect.any(SyntaxError), raw: '{' },
    { type: 'error', error: expect.any(z.ZodError), raw: '{}' },
    { type: 'error', error: new Error('Unknown SSE event name: "x"'), raw: '1' },
    expect.objectContaining({ data: 'ok' }),
  ])
})

test('a JSON stream gives each line that is not blank, the last one too', async () => {
  expect(await chunksOf(defineJSONStream(Item), '{"n"', ':1}\n \nx\n{"n":2}')).toEqual([
    { type: 'json', data: { n: 1 }, raw: '{"n":1}' },
    { type: 'error', error: expect.any(SyntaxError), raw: 'x' },
    { type: 'json', data: { n: 2 }, raw: '{"n":2}' },
  ])
})

test('a binary stream gives bytes', async () => {
  expect(await chunksOf(defineBinaryStream(), Uint8Array.of(1, 2))).toEqual([
    { type: 'binary', data: Buffer.of(1, 2) },
  ])
})

test.each([
  [500, 'API call failed with status 500'],
  [200, 'Stream response has no body'],
])('a %i with no body is an error', async (status, message) => {
  const { error } = await clientFor(sse, () => new Response(null, { status })).api.a.get.$stream()
  expect(error).toMatchObject({ name: 'ApiError', status, message })
})

test('a failure in mid-stream throws, with no reconnection', async () => {
  const broken = () =>
    new Response(new ReadableStream({ pull: (controller) => controller.error(new Error('cut')) }))
  const { api, requests } = clientFor(sse, broken)
  await expect(collect((await api.a.get.$stream()).data)).rejects.toThrow('cut')
  expect(requests).toHaveLength(1)
})

test('leaving the loop cancels the body, which is read no faster than the loop', async () => {
  const source = {
    pull: vi.fn((controller) => controller.enqueue(Buffer.from('data: a\n\n'))),
    cancel: vi.fn(),
  }
  const { data } = await clientFor(
    sse,
    () => new Response(new ReadableStream(source)),
  ).api.a.get.$stream()
  await collect(data, 2)
  expect(source.cancel).toHaveBeenCalledOnce()
  expect(source.pull.mock.calls.length).toBeLessThan(5)
})
