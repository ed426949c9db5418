import { defineEndpoint, defineMocks, defineService } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

test('ctx.fake repeats the request, beneath the overrides', async () => {
  const account = z.object({ account: z.string() })
  const balance = defineEndpoint({
    params: account,
    response: account.extend({ balance: z.number() }),
  })
  const wallet = defineService({ path: '/wallet', protocol: 'path', endpoints: { balance } })
  const { server, get, post } = await serve({ ...pets, wallet })
  for (const target of [pets.getPet, pets.addPet, balance]) server.mock(target, (ctx) => ctx.fake())
  expect((await post('/pets', { name: 'Bo' })).body.name).toBe('Bo')
  expect((await post('/wallet/balance', { account: 'a' })).body.account).toBe('a')
  server.mock(pets.getPet, (ctx) => ctx.fake({ name: 'Rex' }))
  expect((await get('/pets/7')).body).toMatchObject({ id: 7, name: 'Rex' })
  server.mock(pets.getPet, (ctx) => ctx.fake({ id: 8 }))
  expect((await get('/pets/7')).body.id).toBe(8)
})

test('asking for the success status gives the usual success', async () => {
  const { get } = await serve(pets)
  expect((await get('/pets/7', { prefer: 'code=200' })).body).toEqual((await get('/pets/7')).body)
})

test("Hono's context knows the path's parameters", async () => {
  const { server, get } = await serve(pets)
  server.mock(pets.getPet, ({ honoContext: c }) => c.json([c.req.param('id'), c.req.param()]))
  expect((await get('/pets/7')).body).toEqual(['7', { id: '7' }])
})

test('a Response as a mock answers every call', async () => {
  const { server, get } = await serve(pets)
  server.mock(pets.getPet, new Response('same'))
  expect([(await get('/pets/1')).text, (await get('/pets/1')).text]).toEqual(['same', 'same'])
})

test('an operationId names its endpoint as the document spells it', async () => {
  const { get } = await serve(pets, {
    mocks: defineMocks({ 'get-report': (ctx) => ctx.fake({ title: 'Mine' }) }),
  })
  expect((await get('/report')).body.title).toBe('Mine')
  await expect(serve(pets, { mocks: defineMocks({ 'GET /pet': {} }) })).rejects.toThrow(
    'matches nothing',
  )
})

test('a real error passes through ctx.next() as it is', async () => {
  const backEnd = await serve(pets)
  backEnd.server.mock(pets.getPet, (ctx) => ctx.reply(404, { message: 'Gone' }))
  const { server, get } = await serve(pets, { proxy: backEnd.server.url, passthrough: '*' })
  server.mock(pets.getPet, async (ctx) => ({ ...(await ctx.next()), name: 'Rex' }))
  const { status, body } = await get('/pets/7')
  expect([status, body]).toEqual([404, { message: 'Gone' }])
})

test('onError reads the issues of a refusal', async () => {
  const { get } = await serve(pets, {
    mocks: defineMocks({}, { onError: (ctx, error) => ctx.reply(418, error.issues) }),
  })
  expect((await get('/pets/x')).body).toMatchObject([{ in: 'param', path: ['id'] }])
})
