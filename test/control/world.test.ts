import { defineEndpoint } from 'mockdash'
import { connectMockServer } from 'mockdash/node'
import { expect, expectTypeOf, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'
import { shop, startShop } from './shop.js'

test("what is written shows in the API, in the writer's scope alone", async () => {
  const { server, api } = await startShop()
  const { world, headers } = connectMockServer(server.url, { contract: shop, scope: 'a' })
  const before = await world.count('pets')
  const pet = await world.create('pets', { name: 'Rex', category: { name: 'Dogs' } })
  expectTypeOf(pet.name).toEqualTypeOf<string>()
  expect((await api(`GET /pets/${pet.id}`, undefined, headers)).body).toEqual(pet)
  expect([await world.count('pets'), server.world.count('pets')]).toEqual([before + 1, before])
  expect(await world.update('pets', pet.id, { name: 'Max', category: undefined })).toEqual({
    id: pet.id,
    name: 'Max',
  })
  await world.remove('pets', pet.id)
  expect(await world.get('pets', pet.id)).toBeUndefined()
  await world.replace('pets', [{ name: 'One' }, { name: 'Two' }])
  expect(await world.list('pets', { offset: 1, limit: 5 })).toMatchObject([{ name: 'Two' }])
  await world.reset('pets')
  expect(await world.list('pets')).toEqual(server.world.list('pets'))
})

test('nested resources take their parent, and a singleton no id', async () => {
  const [Toy, Settings] = [
    z.object({ id: z.int(), name: z.string() }),
    z.object({ theme: z.string() }),
  ]
  const { server, get } = await serve({
    ...shop,
    listToys: defineEndpoint({ method: 'GET', path: '/pets/:petId/toys', response: z.array(Toy) }),
    getToy: defineEndpoint({ method: 'GET', path: '/pets/:petId/toys/:id', response: Toy }),
    getSettings: defineEndpoint({ method: 'GET', path: '/settings', response: Settings }),
    setSettings: defineEndpoint({
      method: 'PUT',
      path: '/settings',
      input: { json: Settings },
      response: Settings,
    }),
  })
  const { world } = connectMockServer(server.url)
  expect(await world.resources()).toContainEqual(
    expect.objectContaining({ name: 'toys', parent: { petId: expect.any(String) } }),
  )
  const toy = await world.create('toys', { name: 'Ball' }, { parent: { petId: 3 } })
  expect((await get('/pets/3/toys')).body).toContainEqual(toy)
  await world.update('settings', '', { theme: 'sepia' })
  expect(await world.get('settings', '')).toEqual({ theme: 'sepia' })
  await world.reset()
  expect((await get('/settings')).body).not.toEqual({ theme: 'sepia' })
})

test('bad values and unknown names are refused', async () => {
  const { server, control } = await startShop()
  expect(await control('POST /world/pets', { name: 7 })).toMatchObject({
    status: 400,
    body: { issues: [{ path: ['name'] }] },
  })
  expect((await control('POST /world/pets', [])).status).toBe(400)
  expect((await control('PUT /world/pets', {})).status).toBe(400)
  expect((await control('PATCH /world/pets', { name: 'No id' })).status).toBe(404)
  await expect(connectMockServer(server.url).world.get('pest', 1)).rejects.toThrow('pets')
})
