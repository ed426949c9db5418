import { createMockServer, defineEndpoint, defineMocks, defineStream } from 'mockdash'
import { expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

const named = (name: string) => defineMocks(pets, { getPet: (ctx) => ctx.fake({ name }) })

test('a scenario lies over the mocks: from the start, at run time, or for one request', async () => {
  const { server, get } = await serve(pets, {
    mocks: named('plain'),
    scenarios: { a: named('A'), b: named('B') },
    scenario: 'a',
  })
  const name = async (headers = {}) => (await get('/pets/1', headers)).body.name
  expect([await name(), await name({ prefer: 'scenario=b' }), await name()]).toEqual([
    'A',
    'B',
    'A',
  ])
  server.configure({ scenario: '' })
  expect(await name()).toBe('plain')
  expect((await get('/pets/1?__scenario=c')).body.detail).toBe(
    'There is no scenario "c". Known: a, b, empty, errors, slow, edge.',
  )
  expect(() => server.configure({ scenario: 'c' })).toThrow('no scenario "c"')
})

test('the built-in scenarios stay within the contract', async () => {
  const Page = z.object({
    labels: z.array(z.string()),
    title: z.string().max(60),
    size: z.int().min(-5).max(1e9),
  })
  const { get, post } = await serve({
    ...pets,
    page: defineEndpoint({ method: 'GET', path: '/page', response: Page, resource: false }),
  })
  expect(Page.parse((await get('/page?__scenario=empty')).body).labels).toEqual([])
  expect([-5, 1e9]).toContain(Page.parse((await get('/page?__scenario=edge')).body).size)
  const failed = await post('/pets?__scenario=errors', { name: 'Rex' })
  expect([failed.status, pets.Problem.safeParse(failed.body).success]).toEqual([503, true])
})

test.each([
  [{ delay: 200 }, 200, 200],
  [{ delay: '100-800' }, 100, 800],
  [{ scenario: 'slow' }, 1500, 3000],
])('%j holds the answer back', async (options, least, most) => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const answered = vi.fn()
  void createMockServer(pets, options).fetch('/report').then(answered)
  await vi.advanceTimersByTimeAsync(least - 1)
  expect(answered).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(most - least + 1)
  expect(answered).toHaveBeenCalled()
})

test('an error rate fails about that share of calls, and the same ones in each run', async () => {
  const run = async (seed: number) => {
    const server = createMockServer(pets, { errorRate: 0.25, seed })
    const statuses: number[] = []
    for (let call = 0; call < 200; call++) statuses.push((await server.fetch('/report')).status)
    return statuses
  }
  const statuses = await run(1)
  expect(statuses.filter((status) => status === 500).length / 200).toBeCloseTo(0.25, 1)
  expect(await run(1)).toEqual(statuses)
  expect(await run(2)).not.toEqual(statuses)
})

test('wrong conditions are refused with the value and an example', () => {
  expect(() => createMockServer(pets, { errorRate: 10 })).toThrow(
    '"10" must be a number from 0 to 1',
  )
  expect(() => createMockServer(pets, { delay: '800-100' })).toThrow(
    '"800-100" must be milliseconds',
  )
})

test('a status or body is forced ahead of any mock, until it is cleared', async () => {
  const { server, get } = await serve(pets, { mocks: named('plain') })
  const clear = server.force(pets.getPet, { status: 404 })
  expect(await get('/pets/1')).toMatchObject({ status: 404, body: { message: expect.any(String) } })
  clear()
  expect((await get('/pets/1')).body.name).toBe('plain')
  server.force('/pets/*', { status: 502 })
  expect([(await get('/pets/1')).status, (await get('/report')).status]).toEqual([502, 200])
  server.force('getPet', { body: { id: 1 } })
  expect((await get('/pets/1')).body.detail).toContain('breaks the contract: response.name')
})

test('a connection is dropped, left hanging, or cut in mid-stream', async () => {
  const api = { ...pets, rows: defineStream({ path: '/rows', transport: 'ndjson', item: z.int() }) }
  const mocks = defineMocks(
    api,
    {},
    { force: { getPet: { drop: true }, getReport: { hang: true }, rows: { cutAfter: 2 } } },
  )
  const { server, ask } = await serve(api, { mocks, streamInterval: 1 })
  await expect(ask('/pets/1')).rejects.toThrow('fetch failed')
  await expect(ask('/report', { signal: AbortSignal.timeout(150) })).rejects.toMatchObject({
    name: 'TimeoutError',
  })
  expect((await server.waitForCall('getReport')).status).toBe(0)
  let text = ''
  const reading = (async () => {
    for await (const chunk of (await fetch(`${server.url}/rows`)).body ?? [])
      text += Buffer.from(chunk)
  })()
  await expect(reading).rejects.toThrow('terminated')
  expect(text).toMatch(/^(-?\d+\n){2}$/)
})
