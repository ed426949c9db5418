import { createApiClient, defineEndpoint, defineService } from 'mockdash'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { stubClient } from '../support/stub-fetch.js'

const get = defineEndpoint({
  params: { id: z.int(), other: z.int().optional() },
  response: z.object({ n: z.int() }),
})
const service = defineService({ path: '/', protocol: 'easyrpc', endpoints: { get } })
const pass = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds)

function observing(answer, options?) {
  const transport = vi.fn(({ args }) => answer(args.id))
  const observable = createApiClient({
    apiSchema: { service },
    transport,
  }).call.service.get.observe({ id: 1, other: 0 }, options)
  const heard: unknown[] = []
  observable.listen(({ status, value }) => heard.push(value?.n ?? status))
  return { ...observable, heard, asked: () => transport.mock.calls.map(([{ args }]) => args.id) }
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => void vi.useRealTimers())

test('an endpoint is a store: pending, then its value', async () => {
  const { call } = stubClient({
    a: defineEndpoint({ method: 'GET', path: '/a', response: z.string() }),
  })
  const { subscribe, getSnapshot } = call.a.observe()
  const listener = vi.fn()
  subscribe(listener)
  await vi.waitFor(() =>
    expect(listener.mock.calls).toEqual([
      [{ status: 'pending' }],
      [{ status: 'success', value: 'ok' }],
    ]),
  )
  expect(getSnapshot()).toBe(listener.mock.lastCall[0])
})

test('it fetches again only for other params', async () => {
  const { update, asked, heard } = observing((n) => ({ n }))
  await pass()
  update({ other: 0, id: 1 })
  update({ id: 2 })
  await pass(60_000)
  expect([asked(), heard]).toEqual([
    [1, 2],
    [1, 'pending', 2],
  ])
})

test('polling tells only of changes, and goes on after an error', async () => {
  const answers = [{ n: 1 }, { n: 1 }, 'bad', 'bad', { n: 2 }]
  const { heard } = observing(() => answers.shift(), { interval: 100 })
  await pass(400)
  expect(heard).toEqual([1, 'error', 2])
})

test('equals decides what a change is', async () => {
  let n = 0
  const { heard } = observing(() => ({ n: n++ }), {
    interval: 100,
    equals: (a, b) => b.n - a.n < 2,
  })
  await pass(400)
  expect(heard).toEqual([0, 2, 4])
})

test('a stale answer never wins', async () => {
  const { update, heard } = observing(
    (n) => new Promise((resolve) => setTimeout(resolve, 100 / n, { n })),
  )
  await pass()
  update({ id: 2 })
  await pass(200)
  expect(heard).toEqual([2])
})

test('the rate limit gathers changes, and forceUpdate ignores it', async () => {
  const { update, forceUpdate, asked } = observing((n) => ({ n }), { rateLimit: 100 })
  await pass()
  update({ id: 2 })
  update({ id: 3 })
  await pass(99)
  expect(asked()).toEqual([1])
  await pass(1)
  forceUpdate()
  await pass()
  expect(asked()).toEqual([1, 3, 3])
})

test('a pause holds everything back, and destroy ends it', async () => {
  const { pause, resume, update, destroy, forceUpdate, asked } = observing((n) => ({ n }), {
    interval: 100,
  })
  await pass()
  pause()
  update({ id: 2 })
  await pass(500)
  expect(asked()).toEqual([1])
  resume()
  await pass()
  destroy()
  resume()
  forceUpdate()
  await pass(500)
  expect([asked(), vi.getTimerCount()]).toEqual([[1, 2], 0])
})
