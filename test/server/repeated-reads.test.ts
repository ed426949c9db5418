import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

const renamePet = defineEndpoint({
  ...pets.getPet,
  method: 'PATCH',
  input: { json: z.object({ name: z.string() }) },
})

/** A server whose answer to `/pets/1` was asked for often enough to be remembered. */
async function warmed() {
  const served = await serve({ ...pets, renamePet })
  const texts = [
    (await served.get('/pets/1')).text,
    (await served.get('/pets/1')).text,
    (await served.get('/pets/1')).text,
  ]
  expect(new Set(texts).size).toBe(1)
  return { ...served, pet: JSON.parse(texts[0] as string) }
}

test('a repeated read is still journalled in full, and gets its CORS headers', async () => {
  const { server, get, pet } = await warmed()
  expect(server.calls(pets.getPet).at(-1)).toMatchObject({
    inputs: { param: { id: 1 } },
    result: pet,
    source: 'world',
  })
  expect(
    (await get('/pets/1', { origin: 'https://app.example' })).headers.get(
      'access-control-allow-origin',
    ),
  ).toBe('https://app.example')
  expect((await get('/pets/1')).headers.get('access-control-allow-origin')).toBeNull()
})

test('it follows writes and resets, each in its own scope', async () => {
  const { server, ask, get, pet } = await warmed()
  await ask('/pets/1', {
    method: 'PATCH',
    headers: { 'content-type': 'application/json' },
    body: '{"name":"Renamed"}',
  })
  expect([
    (await get('/pets/1')).body.name,
    (await get('/pets/1', { 'x-mockdash-scope': 'other' })).body,
  ]).toEqual(['Renamed', pet])
  await get('/pets/1')
  server.reset()
  expect((await get('/pets/1')).body).toEqual(pet)
})

test.each([
  ['a mock', (server) => server.mock(pets.getPet, (ctx) => ctx.reply(404)), {}, 404],
  ['a forced status', (server) => server.force(pets.getPet, { status: 404 }), {}, 404],
  ['an error rate', (server) => server.configure({ errorRate: 1 }), {}, 500],
  ['a scenario', (server) => server.configure({ scenario: 'errors' }), {}, 500],
  ['Prefer', () => {}, { prefer: 'code=404' }, 404],
  ['Accept', () => {}, { accept: 'image/png' }, 406],
])('it gives way to %s', async (_, change, headers, status) => {
  const { server, get } = await warmed()
  change(server)
  expect((await get('/pets/1', headers)).status).toBe(status)
})
