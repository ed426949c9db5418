import { defineEndpoint, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { openSocket, serve } from '../support/server.js'

const Quote = z.object({
  symbol: z.string(),
  price: z.number().min(100).max(200),
  seq: z.int(),
  timestamp: z.iso.datetime(),
})
const Progress = z.object({
  importId: z.string(),
  percent: z.int().min(0).max(100),
  status: z.enum(['failed', 'done', 'running', 'queued']),
})
const Post = z.object({ id: z.int(), createdAt: z.iso.datetime() })
const api = {
  quotes: defineStream({ path: '/quotes', transport: 'websocket', server: [Quote] }),
  progress: defineStream({ path: '/imports/:id/progress', transport: 'ndjson', item: Progress }),
  search: defineStream({
    method: 'POST',
    path: '/search',
    transport: 'ndjson',
    item: z.object({ title: z.string() }),
  }),
  post: defineEndpoint({ method: 'POST', path: '/posts', response: Post }),
  getPost: defineEndpoint({ method: 'GET', path: '/posts/:id', response: Post }),
}

const linesOf = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

async function firstQuotes(options = {}) {
  const { server } = await serve(api, { streamInterval: 1, ...options })
  const { next } = await openSocket(`${server.url}/quotes`)
  const quotes: z.infer<typeof Quote>[] = []
  while (quotes.length < 10) quotes.push(await next())
  return quotes
}

test('time and sequence rise, and the price of one symbol moves in small steps', async () => {
  const quotes = await firstQuotes()
  expect(quotes.map(({ seq }) => seq)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])
  expect(new Set(quotes.map(({ symbol }) => symbol)).size).toBe(1)
  expect(new Set(quotes.map(({ price }) => price)).size).toBeGreaterThan(5)
  quotes.reduce((before, quote) => {
    expect(Date.parse(quote.timestamp) - Date.parse(before.timestamp)).toBe(1000)
    expect(Math.abs(quote.price - before.price)).toBeLessThan(3)
    return quote
  })
})

test('progress runs to 100 for the id of the path, and the stream ends', async () => {
  const { get } = await serve(api, { streamInterval: 1 })
  const messages = linesOf((await get('/imports/a7/progress')).text)
  expect(messages.map(({ percent }) => percent).join()).toBe('0,10,20,30,40,50,60,70,80,90,100')
  expect(messages[0]).toEqual({ importId: 'a7', percent: 0, status: 'queued' })
  expect(messages[5]).toEqual({ importId: 'a7', percent: 50, status: 'running' })
  expect(messages[10]).toEqual({ importId: 'a7', percent: 100, status: 'done' })
})

test('a stream that answers a POST ends', async () => {
  const { ask } = await serve(api, { streamInterval: 1 })
  expect(linesOf((await ask('/search', { method: 'POST' })).text)).toHaveLength(11)
})

test("with now: 'today', writes and messages carry the real time", async () => {
  const { ask } = await serve(api, { now: 'today' })
  const before = Date.now()
  const { createdAt } = (await ask('/posts', { method: 'POST' })).body
  const quotes = await firstQuotes({ now: 'today' })
  for (const moment of [createdAt, ...quotes.map(({ timestamp }) => timestamp)]) {
    expect(Date.parse(moment)).toBeGreaterThanOrEqual(before)
    expect(Date.parse(moment)).toBeLessThanOrEqual(Date.now())
  }
})

const saying = (messages: object) => ({ world: { operations: { quotes: { messages } } } })

test('`messages` corrects how a property goes on', async () => {
  const quotes = await firstQuotes(saying({ price: 'constant', symbol: false }))
  expect(new Set(quotes.map(({ price }) => price)).size).toBe(1)
  expect(new Set(quotes.map(({ symbol }) => symbol)).size).toBeGreaterThan(1)
})

test('`messages` refuses an unknown property or role', async () => {
  await expect(firstQuotes(saying({ prize: 'reading' }))).rejects.toThrow(/"prize".*price/s)
  await expect(firstQuotes(saying({ price: 'raeding' }))).rejects.toThrow(/"raeding".*reading/s)
})
