import { defineEndpoint } from 'mockdash'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { stubClient } from '../support/stub-fetch.js'

const clientFor = (answer, method = 'GET') =>
  stubClient({ a: defineEndpoint({ method, path: '/a', response: z.string() }) }, answer)
const failing = (status: number, headers?) => () => new Response(null, { status, headers })
const never = () => new Promise(() => {})

async function settled(call) {
  await vi.runAllTimersAsync()
  return call
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], now: 0 }))
afterEach(() => void vi.useRealTimers())

test.each([
  ['GET', 503, undefined, 1],
  ['GET', 503, 2, 3],
  ['PUT', 429, { limit: 1 }, 2],
  ['GET', 404, 2, 1],
  ['POST', 503, 2, 1],
  ['PATCH', 503, 2, 1],
])('a %s that gets %i with retry %j is sent %i times', async (method, status, retry, count) => {
  const { call, requests } = clientFor(failing(status), method)
  expect((await settled(call.a({ retry }))).error.status).toBe(status)
  expect(requests).toHaveLength(count)
})

test('the waits double, and a network error or time-out is retried with the same body', async () => {
  const times: number[] = []
  const answers = [
    () => Promise.reject(new TypeError('fetch failed')),
    never,
    () => Response.json('ok'),
  ]
  const { call, requests } = clientFor(() => answers[times.push(Date.now()) - 1](), 'PUT')
  expect(
    await settled(call.a.orThrow({ json: 1, timeout: 10, retry: { limit: 5, delay: 100 } })),
  ).toBe('ok')
  expect(times[1]).toSatisfy((time) => time >= 100 && time <= 125)
  expect(times[2] - times[1] - 10).toSatisfy((time) => time >= 200 && time <= 250)
  expect(await requests[2].text()).toBe('1')
})

test.each(['5', new Date(5000).toUTCString()])('Retry-After: %s is waited for', async (value) => {
  await settled(clientFor(failing(429, { 'retry-after': value })).call.a({ retry: 1 }))
  expect(Date.now()).toBe(5000)
})

test('a Retry-After beyond the longest wait ends the retries', async () => {
  const { call, requests } = clientFor(failing(429, { 'retry-after': '3600' }))
  await settled(call.a({ retry: 3 }))
  expect(requests).toHaveLength(1)
})

test('an abort ends the wait', async () => {
  const controller = new AbortController()
  const { call, requests } = clientFor(failing(503))
  const result = call.a({ retry: 3, signal: controller.signal })
  await vi.advanceTimersByTimeAsync(10)
  controller.abort()
  expect((await result).error.message).toBe('Request aborted')
  expect([requests.length, vi.getTimerCount()]).toEqual([1, 0])
})

test('a time-out covers the body too, and leaves no timer', async () => {
  const { call } = clientFor(() => new Response(new ReadableStream()))
  expect((await settled(call.a({ timeout: 50 }))).error).toMatchObject({
    name: 'NetworkError',
    timeout: true,
  })
  await clientFor(() => Response.json('ok')).call.a({ timeout: 50 })
  expect(vi.getTimerCount()).toBe(0)
})
