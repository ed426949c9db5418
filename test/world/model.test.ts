import fc from 'fast-check'
import { createMockServer } from 'mockdash'
import { expect, test } from 'vitest'
import { api } from './clinic.js'

type Pet = { id: number; name: string; kind: string; ownerId: number }

const COUNT = 8
const id = fc.integer({ min: 1, max: COUNT + 6 })
const fields = {
  name: fc.string({ maxLength: 8 }),
  kind: fc.constantFrom('cat', 'dog'),
  ownerId: fc.integer({ min: 1, max: 3 }),
}
const step = fc.oneof(
  fc.record({ method: fc.constant('POST'), json: fc.record(fields) }),
  fc.record({ method: fc.constant('PUT'), id, json: fc.record(fields) }),
  fc.record({ method: fc.constant('PATCH'), id, json: fc.record(fields, { requiredKeys: [] }) }),
  fc.record({ method: fc.constantFrom('DELETE', 'GET'), id }),
  fc.record({
    method: fc.constant('PAGE'),
    limit: fc.integer({ min: 1, max: 6 }),
    kind: fc.constantFrom('', 'cat'),
  }),
) as fc.Arbitrary<{ method: string; id?: number; json?: object; limit?: number; kind?: string }>

const essence = ({ id, name, kind, ownerId }: Pet) => ({ id, name, kind, ownerId })
const byId = (pets: Pet[]) => pets.toSorted((a, b) => a.id - b.id)

test('random creates, updates, deletes and paged reads agree with a plain map', async () => {
  const run = async (steps: (typeof step extends fc.Arbitrary<infer Step> ? Step : never)[]) => {
    const server = createMockServer(api, { count: COUNT, strictIds: true })
    const pageThrough = async (limit = 3, kind = '') => {
      const pets: Pet[] = []
      for (let url = `/pets?limit=${limit}&kind=${kind}`; url; ) {
        const { items, next } = await (await server.fetch(url)).json()
        pets.push(...items.map(essence))
        url = next
      }
      return byId(pets)
    }
    const model = new Map((await pageThrough()).map((pet) => [pet.id, pet]))
    let lastId = COUNT
    for (const { method, id, json, limit, kind } of steps) {
      if (method === 'PAGE') {
        expect(await pageThrough(limit, kind)).toEqual(
          byId([...model.values()].filter((pet) => !kind || pet.kind === kind)),
        )
        continue
      }
      const init = {
        method,
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(json),
      }
      const response = await server.fetch(id ? `/pets/${id}` : '/pets', init)
      if (id && !model.has(id)) expect(response.status).toBe(404)
      else if (id && method === 'DELETE')
        expect([response.status, model.delete(id)]).toEqual([204, true])
      else {
        const pet = { ...(id ? model.get(id) : { id: ++lastId }), ...json } as Pet
        model.set(pet.id, pet)
        expect(await response.json()).toMatchObject({ ...pet, owner: { id: pet.ownerId } })
      }
    }
    expect(await pageThrough()).toEqual(byId([...model.values()]))
    const owned: Pet[] = await (await server.fetch('/owners/2/pets')).json()
    expect(byId(owned.map(essence))).toEqual(
      byId([...model.values()].filter((pet) => pet.ownerId === 2)),
    )
  }
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 40 }), run), {
    seed: 5,
    numRuns: 40,
  })
})
