import { defineEndpoint, defineService, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { openSocket } from '../support/server.js'
import { api, Pet } from './clinic.js'
import { open } from './open.js'

const QUIET = { streamInterval: 600_000 }

test('each write goes out as its own event, in its own scope; a fake shows a real record', async () => {
  const { server, send, read } = await open(api, QUIET)
  const { next } = await openSocket(`${server.url}/pets/events`)
  expect(await next()).toEqual({ event: 'updated', data: await read('/pets/1') })
  await send('DELETE', '/pets/9', undefined, { 'x-mockdash-scope': 'other' })
  await send('PATCH', '/owners/1', { name: 'Not a pet' })
  const created = await send('POST', '/pets', { name: 'Rex', ownerId: 1 })
  const updated = server.world.update('pets', 2, { name: 'Tom' })
  await send('DELETE', '/pets/3')
  expect([await next(), await next(), await next()]).toEqual([
    { event: 'created', data: created.body },
    { event: 'updated', data: updated },
    { event: 'deleted', data: { id: 3 } },
  ])
})

test('a tagged message says what happened, and a stream under a parent hears only of its own', async () => {
  const News = z.object({ type: z.enum(['pet.added', 'pet.changed', 'pet.removed']), pet: Pet })
  const news = defineStream({
    path: '/owners/:ownerId/news',
    transport: 'websocket',
    server: [News],
  })
  const { server } = await open({ ...api, news }, QUIET)
  const { next } = await openSocket(`${server.url}/owners/2/news`)
  expect((await next()).pet.ownerId).toBe(2)
  server.world.create('pets', { ownerId: 1 })
  const pet = server.world.create('pets', { ownerId: 2 })
  server.world.remove('pets', pet.id)
  expect([await next(), await next()]).toEqual([
    { type: 'pet.added', pet },
    { type: 'pet.removed', pet },
  ])
})

test('an RPC subscription hears of writes', async () => {
  const watch = defineEndpoint({ response: z.boolean(), stream: Pet })
  const { server } = await open(
    { ...api, rpc: defineService({ path: '/rpc', protocol: 'jsonrpc', endpoints: { watch } }) },
    QUIET,
  )
  const { exchange, received } = await openSocket(`${server.url}/rpc`)
  await exchange({ jsonrpc: '2.0', id: 1, method: 'watch' })
  server.world.update('pets', 20, { name: 'Heard of' })
  await expect.poll(() => JSON.stringify(received)).toContain('Heard of')
})
