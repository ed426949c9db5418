import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open } from './open.js'

const Tool = z.object({ id: z.int(), sku: z.string(), title: z.string() })
const text = z.string().optional()
const api = {
  list: defineEndpoint({
    method: 'GET',
    path: '/tools',
    input: { query: { q: text, filter: text, sort: text, cursor: text } },
    response: z.object({ items: z.array(Tool), nextCursor: z.string().nullable() }),
  }),
  read: defineEndpoint({ method: 'GET', path: '/tools/:id', response: Tool }),
  addMany: defineEndpoint({
    method: 'POST',
    path: '/tools',
    input: { json: z.array(Tool.omit({ id: true })) },
    response: z.array(Tool),
    errors: { 409: z.object({ message: z.string() }) },
  }),
}

test.each([
  ['filter=weight > 3', /left out a part of a filter/],
  ['sort=weight', /sort by a name that is no property of tools/],
  ['cursor=garbage', /cursor that leads to none of the tools/],
])('?%s has no effect, and the journal says so', async (query, note) => {
  const { get, read } = await open(api)
  expect((await get(`/tools?${query}`)).status).toBe(200)
  const [entry] = await read('/__mockdash/journal')
  expect(entry.notes).toEqual([expect.stringMatching(note)])
})

test('a filter, an order and a cursor that are understood get no note', async () => {
  const { read } = await open(api)
  const { nextCursor } = await read('/tools?filter=id > 1&sort=-title')
  await read(`/tools?filter=id > 1&sort=-title&cursor=${nextCursor}`)
  const journal = await read('/__mockdash/journal')
  expect(journal.map(({ notes }) => notes)).toEqual([undefined, undefined])
})

test('a search finds text that begins like a URL', async () => {
  const { server, read } = await open(api)
  server.world.replace('tools', [
    { id: 1, title: 'httpie' },
    { id: 2, title: 'https://httpie.example' },
  ])
  expect(idsOf((await read('/tools?q=httpie')).items)).toEqual([1])
})

test('a list of new records is kept whole or not at all', async () => {
  const { server, send } = await open(api)
  const saw = { sku: 'SAW', title: 'Saw' }
  const refused = await send('POST', '/tools', [saw, { sku: 'AXE', title: 'Axe' }, saw])
  expect(refused.status).toBe(409)
  expect(server.world.count('tools')).toBe(25)
  expect((await send('POST', '/tools', [saw])).body).toMatchObject([saw])
})

test('where the ids run out, a new record never takes the place of a written one', async () => {
  const Slot = z.object({ id: z.int().min(1).max(2), label: z.string() })
  const { send, read } = await open({
    list: defineEndpoint({ method: 'GET', path: '/slots', response: z.array(Slot) }),
    read: defineEndpoint({ method: 'GET', path: '/slots/:id', response: Slot }),
    add: defineEndpoint({
      method: 'POST',
      path: '/slots',
      input: { json: Slot.omit({ id: true }) },
      response: Slot,
    }),
  })
  await send('POST', '/slots', { label: 'a' })
  await send('POST', '/slots', { label: 'b' })
  const third = await send('POST', '/slots', { label: 'c' })
  expect(third.status).toBe(507)
  expect((await read('/slots')).map(({ label }) => label)).toEqual(['a', 'b'])
})
