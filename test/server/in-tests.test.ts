import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { promisify } from 'node:util'
import { Hono } from 'hono'
import { createMockServer } from 'mockdash'
import { toNodeHandlers } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

test.each([pets.getPet, 'getPet', 'GET /pets/:id', 'get /pets/{petId}'])(
  'a mock is set by definition, name or route: %#',
  async (target) => {
    const { server, get } = await serve(pets)
    server.mock(target as 'getPet', (ctx) =>
      ctx.fake({ id: ctx.inputs.param.id, owner: { firstName: 'Zed' } }),
    )
    expect(pets.Pet.parse((await get('/pets/7')).body)).toMatchObject({
      id: 7,
      owner: { firstName: 'Zed' },
    })
  },
)

test('a target that matches nothing suggests the nearest', () => {
  expect(() => createMockServer(pets).mock('getPets', {})).toThrow(
    '"getPets" matches nothing in the contract. Did you mean "getPet"?',
  )
})

test('mocks for once go first, servers share nothing, and reset forgets', async () => {
  const [{ server, get }, other] = [await serve(pets), await serve(pets)]
  const name = async () => (await get('/pets/1')).body.name
  const unmocked = await name()
  const remove = server.mock(pets.getPet, (ctx) => ctx.fake({ name: 'always' }))
  server.mock(pets.getPet, (ctx) => ctx.fake({ name: 'once' }), { once: true })
  expect([await name(), await name(), (await other.get('/pets/1')).body.name]).toEqual([
    'once',
    'always',
    unmocked,
  ])
  remove()
  expect(await name()).toBe(unmocked)
  server.mock(pets.getPet, (ctx) => ctx.fake({ name: 'again' }))
  server.reset()
  expect([server.calls(), await name()]).toEqual([[], unmocked])
})

test('calls are recorded with their parsed inputs and results', async () => {
  const { server, get, post } = await serve(pets)
  const { body } = await post('/pets', { name: 'Rex', extra: 1 }, { 'x-trace': 'abc' })
  await get('/pets/x')
  expect(server.calls(pets.addPet)).toMatchObject([
    { status: 201, result: body, headers: { 'x-trace': 'abc' } },
  ])
  expect(server.calls(pets.addPet)[0]?.inputs).toEqual({
    param: {},
    query: { notify: false },
    json: { name: 'Rex' },
  })
  expect(server.calls().map(({ name, issues }) => [name, issues.length])).toEqual([
    ['addPet', 0],
    ['getPet', 1],
  ])
})

test('the journal keeps only the latest calls', async () => {
  const server = createMockServer(pets)
  for (let year = 0; year < 1100; year++) await server.fetch(`/report?year=${year}`)
  expect([server.calls().length, server.calls(pets.getReport)[0]?.inputs.query.year]).toEqual([
    1000, 100,
  ])
})

test('waitForCall gives each call once, early or late, and fails by name', async () => {
  const { server, get } = await serve(pets)
  await get('/pets/1')
  expect((await server.waitForCall(pets.getPet)).inputs.param.id).toBe(1)
  const third = server.waitForCall(pets.getPet, { where: ({ inputs }) => inputs.param.id === 3 })
  await get('/pets/2')
  await get('/pets/3')
  expect((await third).url).toBe('/pets/3')
  await expect(server.waitForCall(pets.addPet, { timeout: 10 })).rejects.toThrow(
    'addPet (POST /pets) was not called within 10 ms',
  )
})

test("`fallback: 'error'` fails an unmocked endpoint by name", async () => {
  const { get } = await serve(pets, { fallback: 'error' })
  expect(await get('/pets/1')).toMatchObject({
    status: 500,
    body: { detail: expect.stringContaining('getPet (GET /pets/:id) has no mock') },
  })
})

test("the app mounts in another Hono app, and leaves it the paths that aren't its own", async () => {
  const outer = new Hono()
    .route('/api', createMockServer(pets).app)
    .get('/api/health', (c) => c.text('up'))
  expect((await outer.request('/api/pets/1')).status).toBe(200)
  expect(await (await outer.request('/api/health')).text()).toBe('up')
})

test('`fetch` serves as a route handler, whatever the framework passes after the request', async () => {
  const { fetch: handler } = createMockServer(pets, { base: '/api' })
  expect(
    (await handler(new Request('http://app.example/api/pets/1'), { params: Promise.resolve({}) }))
      .status,
  ).toBe(200)
})

test('it mounts in a Node server', async () => {
  const node = createServer(toNodeHandlers(createMockServer(pets)).request).listen(0, '127.0.0.1')
  onTestFinished(() => void node.close())
  await once(node, 'listening')
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{"name":"Rex"}',
  }
  expect(
    (await fetch(`http://127.0.0.1:${(node.address() as { port: number }).port}/pets`, init))
      .status,
  ).toBe(201)
})

test('close ends streams, sockets and waits, and leaves nothing that keeps a process alive', async () => {
  const program = `
    import { defineEndpoint, defineStream } from 'mockdash'
    import { startMockServer } from 'mockdash/node'
    import { WebSocket } from 'ws'
    import * as z from 'zod'
    const server = await startMockServer({
      ticks: defineStream({ path: '/ticks', transport: 'sse', events: { tick: z.int() } }),
      chat: defineStream({ path: '/chat', transport: 'websocket', server: [z.int()] }),
      slow: defineEndpoint({ method: 'GET', path: '/slow', response: z.int() }),
    }, { streamInterval: 600_000 })
    const slow = fetch(server.url + '/slow?__delay=600000').catch(() => {})
    const ticks = await fetch(server.url + '/ticks')
    const socket = new WebSocket(server.url + '/chat')
    await new Promise((resolve) => socket.on('message', resolve))
    const closed = new Promise((resolve) => socket.on('close', resolve))
    await server[Symbol.asyncDispose]()
    console.log(await closed, (await ticks.text()).startsWith('event: tick'), await slow.then(() => 'settled'))`
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    {
      timeout: 20_000,
    },
  )
  expect(stdout).toBe('1000 true settled\n')
})

test('large answers leave the journal before their calls do', async () => {
  const server = createMockServer(pets)
  server.mock(pets.getReport, (ctx) => ctx.fake({ title: 'x'.repeat(900_000) }))
  for (let call = 0; call < 3; call++) await server.fetch('/report')
  expect(server.calls(pets.getReport).map(({ result }) => result?.title.length)).toEqual([
    undefined,
    900_000,
    900_000,
  ])
})
