import { defineEndpoint, defineMocks, defineService, MockError } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

const api = {
  getMotto: defineEndpoint({ method: 'GET', path: '/motto', response: z.string(), auth: 'bearer' }),
  rpc: defineService({
    path: '/rpc',
    protocol: 'jsonrpc',
    endpoints: { motto: defineEndpoint({ response: z.string() }) },
  }),
}
const signedIn = { authorization: 'Bearer any' }

type Layer = ReturnType<typeof defineMocks>

/** A server with three layers, from the bottom up: two sets of mocks, and a scenario. */
function serveLayers(layer: (name: string) => Layer) {
  return serve(api, {
    auth: true,
    mocks: [layer('first'), layer('second')],
    scenarios: { active: layer('scenario'), idle: layer('idle') },
    scenario: 'active',
  })
}

/** Layers whose hooks note that they ran, and of which only the one in `answering` gives an answer. */
async function serveHooks(hook: 'before' | 'onError', answering?: string) {
  const ran: string[] = []
  const served = await serveLayers((name) => {
    const note = () => {
      ran.push(name)
      return name === answering ? name : undefined
    }
    return defineMocks(api, {}, { [hook]: note })
  })
  return { ...served, ran }
}

describe('hooks run from the bottom layer up', () => {
  test('before and after surround the mock, over HTTP and RPC', async () => {
    const ran: string[] = []
    const { server, get, post } = await serveLayers((name) =>
      defineMocks(
        api,
        {},
        {
          before: () => void ran.push(`before ${name}`),
          after: () => void ran.push(`after ${name}`),
        },
      ),
    )
    const mock = () => {
      ran.push('mock')
      return 'Hello'
    }
    server.mock('getMotto', mock)
    server.mock('rpc.motto', mock)
    const expected = [
      'before first',
      'before second',
      'before scenario',
      'mock',
      'after first',
      'after second',
      'after scenario',
    ]

    await get('/motto', signedIn)
    expect(ran.splice(0)).toEqual(expected)
    await post('/rpc', { jsonrpc: '2.0', id: 1, method: 'motto' })
    expect(ran).toEqual(expected)
  })

  test('each after hook gets the result of the one below', async () => {
    const { get } = await serveLayers((name) =>
      defineMocks(api, { getMotto: 'mock' }, { after: (_, result) => `${result}, ${name}` }),
    )
    expect((await get('/motto', signedIn)).body).toBe('mock, first, second, scenario')
    expect((await get('/motto', { ...signedIn, prefer: 'scenario=idle' })).body).toBe(
      'mock, first, second, idle',
    )
  })

  test('the first before hook that answers stops the others', async () => {
    const { get, ran } = await serveHooks('before', 'second')
    expect((await get('/motto', signedIn)).body).toBe('second')
    expect(ran).toEqual(['first', 'second'])
  })

  test('the first onError hook that answers stops the others', async () => {
    const { get, ran } = await serveHooks('onError', 'second')
    expect((await get('/motto')).body).toBe('second')
    expect(ran).toEqual(['first', 'second'])
  })

  test('an error that no hook answers passes through all of them', async () => {
    const { server, get, ran } = await serveHooks('onError')
    server.mock('getMotto', () => {
      throw new MockError('No motto today', 404)
    })
    expect((await get('/motto', signedIn)).status).toBe(404)
    expect(ran).toEqual(['first', 'second', 'scenario'])
  })

  test('within a layer, they run in the order in which they are written', async () => {
    const ran: string[] = []
    const patterns = ['GET *', 'getMotto', '*']
    const before = Object.fromEntries(
      patterns.map((pattern) => [pattern, () => void ran.push(pattern)]),
    )
    const { get } = await serve(api, { mocks: defineMocks(api, {}, { before }) })
    await get('/motto')
    expect(ran).toEqual(patterns)
  })
})

describe('the top layer decides', () => {
  test('the mock, unless the server has one of its own', async () => {
    const { server, get } = await serveLayers((name) => defineMocks(api, { getMotto: name }))
    expect((await get('/motto', signedIn)).body).toBe('scenario')
    server.configure({ scenario: '' })
    expect((await get('/motto', signedIn)).body).toBe('second')
    server.mock('getMotto', 'server')
    expect((await get('/motto', { ...signedIn, prefer: 'scenario=active' })).body).toBe('server')
  })

  test('the forced answer, which goes before a mock of the server', async () => {
    const { server, get } = await serveLayers((name) =>
      defineMocks(api, {}, { force: { getMotto: { body: name } } }),
    )
    server.mock('getMotto', 'mock')
    expect((await get('/motto', signedIn)).body).toBe('scenario')
    server.force('getMotto', { body: 'server' })
    expect((await get('/motto', signedIn)).body).toBe('server')
  })

  test('a service that several layers build', async () => {
    const { get } = await serveLayers((name) =>
      defineMocks(
        api,
        { getMotto: (ctx) => ctx.services.builder },
        { setup: () => ({ builder: name }) },
      ),
    )
    expect((await get('/motto', signedIn)).body).toBe('scenario')
  })

  test.each([
    ['authenticate', 401],
    ['authorize', 403],
  ])('%s, or leaves it to the layer below', async (option, status) => {
    const asked: string[] = []
    const { get } = await serveLayers((name) => {
      const decide = () => {
        asked.push(name)
        return name === 'second' ? false : undefined
      }
      return defineMocks(api, {}, { [option]: decide })
    })
    expect((await get('/motto', signedIn)).status).toBe(status)
    expect(asked).toEqual(['scenario', 'second'])
  })
})

test('a call is authenticated, then authorized, and only then reaches its hooks', async () => {
  const ran: string[] = []
  const steps = ['authenticate', 'authorize', 'before', 'after', 'onError']
  const options = Object.fromEntries(steps.map((step) => [step, () => void ran.push(step)]))
  const { get } = await serve(api, { auth: true, mocks: defineMocks(api, {}, options) })

  await get('/motto', signedIn)
  expect(ran.splice(0)).toEqual(['authenticate', 'authorize', 'before', 'after'])
  await get('/motto')
  expect(ran).toEqual(['onError'])
})
