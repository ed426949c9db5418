import fc from 'fast-check'
import { createMockServer } from 'mockdash'
import { expect, test } from 'vitest'
import { blog } from './blog.js'
import { api } from './clinic.js'
import { idsOf } from './open.js'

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

const turn = fc.record({
  user: fc.integer({ min: 0, max: 2 }),
  post: fc.integer({ min: 1, max: COUNT }),
  method: fc.constantFrom('POST', 'DELETE', 'PATCH'),
})

test('random likes and edits by three users agree with a set for each post', async () => {
  const run = async (turns: { user: number; post: number; method: string }[]) => {
    const server = createMockServer(blog, { count: COUNT })
    const users = await Promise.all(
      [undefined, '4', 'ann@example.com'].map((it) => server.signIn(it)),
    )
    const read = async (path: string, user = 0) =>
      (await server.fetch(path, { headers: users[user] })).json()
    const userIds = await Promise.all(users.map(async (_, user) => (await read('/me', user)).id))
    const likers = new Map<number, Set<number>>()
    for (const { id } of await read('/posts')) {
      likers.set(id, new Set(idsOf(await read(`/posts/${id}/likes`)) as number[]))
    }
    for (const { user, post, method } of turns) {
      const headers = { ...users[user], 'content-type': 'application/json' }
      const isEdit = method === 'PATCH'
      const body = isEdit ? '{ "title": "Edited" }' : undefined
      await server.fetch(`/posts/${post}${isEdit ? '' : '/like'}`, { method, headers, body })
      if (method === 'POST') likers.get(post)?.add(userIds[user])
      if (method === 'DELETE') likers.get(post)?.delete(userIds[user])
    }
    for (const [user, userId] of userIds.entries()) {
      const posts = [...likers].map(([id, all]) => ({
        id,
        liked: all.has(userId),
        likesCount: all.size,
      }))
      expect(await read('/posts', user)).toMatchObject(posts)
      expect(idsOf(await read(`/posts?likedBy=${userId}`))).toEqual(
        idsOf(posts.filter((it) => it.liked)),
      )
    }
  }
  await fc.assert(fc.asyncProperty(fc.array(turn, { minLength: 10, maxLength: 30 }), run), {
    seed: 5,
    numRuns: 20,
  })
})
