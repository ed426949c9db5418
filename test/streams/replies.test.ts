import { defineEndpoint, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

const json = z.object({ prompt: z.string(), n: z.int().optional(), stream: z.boolean().optional() })
const Reason = z.enum(['length', 'stop'])
const Answer = z.object({
  choices: z.array(
    z.object({
      index: z.int(),
      message: z.object({ content: z.string().nullable(), refusal: z.string().nullable() }),
      finishReason: Reason,
    }),
  ),
  usage: z.object({ inputTokens: z.int(), outputTokens: z.int(), totalTokens: z.int() }),
})
const Chunk = z.object({
  id: z.uuid(),
  created: z.int(),
  delta: z.string(),
  finishReason: Reason.nullable(),
})
const route = { method: 'POST', path: '/chat', input: { json } } as const
const api = {
  chat: defineEndpoint({ ...route, response: Answer }),
  chatStream: defineStream({ ...route, transport: 'sse', events: { message: Chunk } }),
  write: defineStream({
    ...route,
    path: '/write',
    transport: 'sse',
    events: {
      error: z.object({ message: z.string() }),
      message_stop: z.object({}),
      text_delta: z.object({ text: z.string() }),
      message_start: z.object({}),
    },
  }),
  summarise: defineEndpoint({
    ...route,
    path: '/summarise',
    response: z.object({ text: z.string() }),
  }),
}

const fieldsIn = (text: string, field: string) =>
  [...text.matchAll(new RegExp(`^${field}: ?(.*)$`, 'gm'))].map(([, value]) => value ?? '')

const open = (options = {}) => serve(api, { streamInterval: 1, ...options })

test.each(['application/json', '*/*', 'text/event-stream'])(
  '`stream: true` gives the whole answer in pieces, for Accept: %s',
  async (accept) => {
    const { post } = await open()
    const whole = await post('/chat', { prompt: 'Hello', stream: false })
    const { text } = await post('/chat', { prompt: 'Hello', stream: true }, { accept })
    const chunks = fieldsIn(text, 'data').map((data) => Chunk.parse(JSON.parse(data)))
    expect(chunks.length).toBeGreaterThan(5)
    expect(chunks.map(({ delta }) => delta).join('')).toBe(whole.body.choices[0].message.content)
    expect(chunks.filter(({ finishReason }) => finishReason)).toEqual([chunks.at(-1)])
    expect(new Set(chunks.map(({ id }) => id)).size).toBe(1)
  },
)

test('a whole answer is a success, with the choices that were asked for', async () => {
  const { post } = await open()
  const { choices, usage } = (await post('/chat', { prompt: 'Hello', n: 2 })).body
  const message = { content: expect.stringMatching(/\.$/), refusal: null }
  expect(choices).toEqual([0, 1].map((index) => ({ index, message, finishReason: 'stop' })))
  expect(usage.totalTokens).toBe(usage.inputTokens + usage.outputTokens)
})

test('all pieces carry the time of the request', async () => {
  const { post } = await open({ now: '2030-01-31T00:00:00Z' })
  const { text } = await post('/chat', { prompt: 'Hello', stream: true })
  const times = new Set(fieldsIn(text, 'data').map((data) => JSON.parse(data).created))
  expect([...times]).toEqual([Date.parse('2030-01-31T00:00:01Z') / 1000])
})

test('named events open, carry the text and close, with no error among them', async () => {
  const { post } = await open()
  const events = fieldsIn((await post('/write', { prompt: 'Hello' })).text, 'event')
  expect([...new Set(events)]).toEqual(['message_start', 'text_delta', 'message_stop'])
})

test('a bad body is refused, with the flag or without', async () => {
  const { ask, post } = await open()
  expect((await post('/chat', { stream: true })).status).toBe(400)
  const headers = { 'content-type': 'application/json' }
  expect((await ask('/chat', { method: 'POST', headers, body: '{"stream":' })).status).toBe(400)
})

test('`reply` says that a plain answer is one', async () => {
  const { post } = await open({ world: { operations: { summarise: { reply: true } } } })
  const { choices } = (await post('/chat', { prompt: 'Hello' })).body
  const { text } = (await post('/summarise', { prompt: 'Hello' })).body
  expect(text).toBe(choices[0].message.content)
})

test('each input gets a vector of the length that was asked for', async () => {
  const embed = defineEndpoint({
    method: 'POST',
    path: '/embeddings',
    input: { json: z.object({ input: z.array(z.string()), dimensions: z.int() }) },
    response: z.object({
      data: z.array(z.object({ index: z.int(), embedding: z.array(z.number()) })),
    }),
  })
  const { post } = await serve({ embed })
  const { data } = (await post('/embeddings', { input: ['oak', 'ash', 'oak'], dimensions: 8 })).body
  expect(data.map(({ index, embedding }) => `${index}: ${embedding.length}`)).toEqual([
    '0: 8',
    '1: 8',
    '2: 8',
  ])
  expect(Math.hypot(...data[0].embedding)).toBeCloseTo(1)
  expect(data[2].embedding).toEqual(data[0].embedding)
  expect(data[1].embedding).not.toEqual(data[0].embedding)
})
