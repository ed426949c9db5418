import { EventSource } from 'eventsource'
import { connectMockServer } from 'mockdash/node'
import { expect, expectTypeOf, onTestFinished, test } from 'vitest'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { shop, startShop } from './shop.js'

test('it steers a server in another process, within its own scope', async () => {
  const responses = { 200: { description: 'Fine' }, 503: { description: 'Down' } }
  const document = {
    openapi: '3.1.0',
    info: { title: 'T', version: '1' },
    paths: { '/up': { get: { responses } } },
  }
  const { url } = await serveCli(['api.json'], { cwd: tempFolder({ 'api.json': document }) })
  const [mine, other] = [
    connectMockServer(url, { scope: 'shop › café' }),
    connectMockServer(`${url}/`, { scope: 'b' }),
  ]
  const statusIn = async ({ headers }: typeof mine) =>
    (await fetch(`${url}/up`, { headers })).status
  const clear = await mine.force('GET /up', { status: 503 })
  expect([await statusIn(mine), await statusIn(other)]).toEqual([503, 200])
  expect(await mine.calls()).toMatchObject([{ status: 503, source: 'forced' }])
  await clear()
  await mine.configure({ errorRate: 1 })
  await mine.configure({ errorRate: undefined })
  expect(await statusIn(mine)).toBe(200)
  await mine.reset()
  expect([(await mine.calls()).length, (await other.calls()).length]).toEqual([0, 1])
})

test('each wait gets one call, past or future, typed by the contract', async () => {
  const { server, api } = await startShop()
  const remote = connectMockServer(server.url, { contract: shop })
  await api('GET /pets/1')
  const first = await remote.waitForCall('getPet')
  expectTypeOf(first.inputs.param.id).toEqualTypeOf<number>()
  expect(first.inputs.param.id).toBe(1)
  const later = remote.waitForCall(shop.getPet, { where: ({ inputs }) => inputs.param.id !== 2 })
  await api('GET /pets/2')
  await api('GET /pets/3')
  expect((await later).url).toBe('/pets/3')
  await expect(remote.waitForCall('addPet', { timeout: 50 })).rejects.toThrow(
    'addPet was not called within 50 ms',
  )
  await expect(remote.waitForCall('adPet')).rejects.toThrow('Did you mean "addPet"?')
})

test('an RPC call is named by its definition only with the contract', async () => {
  const { server } = await startShop()
  const { getBalance } = shop.wallet.endpoints
  await connectMockServer(server.url, { contract: shop }).force(getBalance, { body: 7 })
  const call = { jsonrpc: '2.0', id: 1, method: 'getBalance', params: { account: 'a' } }
  expect(await server.request(call)).toMatchObject({ result: 7 })
  await expect(connectMockServer(server.url).calls(getBalance)).rejects.toThrow(
    'connect with { contract }',
  )
})

test('emit reaches the clients of its scope', async () => {
  const { server } = await startShop()
  const source = new EventSource(`${server.url}/prices`)
  onTestFinished(() => source.close())
  const heard: string[] = []
  source.addEventListener('tick', ({ data }) => heard.push(data))
  const remote = connectMockServer(server.url)
  await remote.waitForCall(shop.prices)
  const tick = { event: 'tick', data: { price: 42 } } as const
  expect(await connectMockServer(server.url, { scope: 'other' }).emit(shop.prices, tick)).toBe(0)
  expect(await remote.emit(shop.prices, tick)).toBe(1)
  await expect.poll(() => heard).toContain('{"price":42}')
})

test('a token carries the claims asked for', async () => {
  const { server } = await startShop()
  const [, payload = ''] = (await connectMockServer(server.url).token({ roles: ['Admin'] })).split(
    '.',
  )
  expect(JSON.parse(Buffer.from(payload, 'base64url').toString())).toMatchObject({
    roles: ['Admin'],
  })
})

test('a server that is gone says so', async () => {
  const { server } = await startShop()
  await server.close()
  await expect(connectMockServer(server.url).ping()).rejects.toThrow('Is the mock server running?')
})

test('after a reset, emit still reaches the open streams of its scope', async () => {
  const { server } = await startShop()
  const stream = await fetch(`${server.url}/prices`, { headers: { 'x-mockdash-scope': 'mine' } })
  onTestFinished(() => stream.body.cancel())
  server.reset()
  const remote = connectMockServer(server.url, { scope: 'mine' })
  expect(await remote.emit(shop.prices, { event: 'tick', data: { price: 42 } })).toBe(1)
})
