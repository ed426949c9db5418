// The cache must hold for features that do not know of it, so these add such features as resolvers.
import { expect, test } from 'vitest'
import * as z from 'zod'
import { defineEndpoint } from '../../src/index.js'
import { type Call, createServerCore, type Resolver } from '../../src/server/index.js'

const api = { greet: defineEndpoint({ method: 'GET', path: '/greet', response: z.string() }) }

/** A server with one more resolver, whose text comes from `greeting`. */
function serverWith(greeting: (call: Call) => string, isCacheable = true) {
  const runs = { count: 0 }
  const resolver: Resolver = {
    name: 'proxy',
    isCacheable,
    appliesTo: () => true,
    async answer(call) {
      runs.count++
      return { status: 200, source: 'fake', value: greeting(call) }
    },
  }
  const core = createServerCore({ contracts: [api] }, {}, [() => ({ resolvers: [resolver] })])
  const server = core.createMockServer()
  /** The answers to the same request, sent often enough for the cache to keep one. */
  async function repeat(headers = {}, url = 'http://localhost/greet') {
    const answers = []
    for (let turn = 0; turn < 4; turn++)
      answers.push(await (await server.fetch(url, { headers })).json())
    return answers
  }
  return { repeat, runs }
}

test('a cacheable resolver stops being asked for a request that repeats', async () => {
  const { repeat, runs } = serverWith(() => 'hello')
  expect(await repeat()).toEqual(['hello', 'hello', 'hello', 'hello'])
  expect(runs.count).toBe(2)
})

test('a resolver that does not opt in is asked every time', async () => {
  const { repeat, runs } = serverWith(() => 'hello', false)
  await repeat()
  expect(runs.count).toBe(4)
})

test.each(['authorization', 'cookie', 'x-forwarded-host'])(
  'an answer may depend on %s',
  async (name) => {
    const { repeat } = serverWith(
      ({ connection }) => connection.context.req.header(name) ?? 'nobody',
    )
    await repeat({ [name]: 'ada' })
    expect(await repeat({ [name]: 'bob' })).toEqual(Array(4).fill('bob'))
    expect(await repeat()).toEqual(Array(4).fill('nobody'))
  },
)

test('an answer may depend on the origin that was asked', async () => {
  const { repeat } = serverWith(({ connection }) => new URL(connection.context.req.url).port)
  await repeat({}, 'http://localhost:1111/greet')
  expect(await repeat({}, 'http://localhost:2222/greet')).toEqual(Array(4).fill('2222'))
})

test('a read that changes its scope is never answered from the cache', async () => {
  const { repeat } = serverWith(({ scope }) => `poll ${scope.count('job')}`)
  expect(await repeat()).toEqual(['poll 0', 'poll 1', 'poll 2', 'poll 3'])
})
