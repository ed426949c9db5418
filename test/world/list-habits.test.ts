import { createMockServer, defineEndpoint } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open, upTo } from './open.js'

const Owner = z.object({ id: z.int(), name: z.string() })
const Pet = z.object({ id: z.int(), name: z.string(), status: z.string(), ownerId: z.int() })
const Pets = z.array(Pet)
const text = z.string().optional()
const int = z.int().optional()
const get = (path: string, response: z.ZodType, query: Record<string, z.ZodType> = {}) =>
  defineEndpoint({ method: 'GET', path, input: { query }, response })
const items = { pet: get('/pets/:id', Pet), owner: get('/owners/:id', Owner) }

describe('paging', () => {
  test('a page of elements counts from zero, and a required pageable may be left out', async () => {
    const Page = z.object({ content: Pets, number: z.int(), totalElements: z.int() })
    const pageable = z.object({ page: int, size: int })
    const { read } = await open({ list: get('/pets', Page, { pageable }) })
    expect(await read('/pets')).toMatchObject({ number: 0, totalElements: 25 })
    expect(idsOf((await read('/pets?pageable[page]=1&pageable[size]=2')).content)).toEqual([3, 4])
  })

  test('an undeclared page works, with row numbers and buttons', async () => {
    const Button = z.object({ url: z.string().nullable(), label: z.string(), active: z.boolean() })
    const numbers = { current_page: z.int(), last_page: z.int(), from: z.int(), to: z.int() }
    const Page = z.object({ data: Pets, meta: z.object({ ...numbers, links: z.array(Button) }) })
    const { read } = await open({ list: get('/pets', Page, { per_page: int }) })
    const { meta } = await read('/pets?per_page=10&page=3')
    expect(meta).toMatchObject({ current_page: 3, last_page: 3, from: 21, to: 25 })
    expect(meta.links.slice(-2)).toEqual([
      { url: expect.stringContaining('page=3'), label: '3', active: true },
      { url: null, label: 'Next', active: false },
    ])
  })

  test('a linked page leads to the next', async () => {
    const Page = z.object({
      '@id': z.string(),
      'hydra:member': Pets,
      'hydra:totalItems': z.int(),
      'hydra:view': z.object({ 'hydra:next': text }),
    })
    const { read } = await open({ list: get('/pets', Page, { page: int }) })
    const page = await read('/pets')
    expect(page['hydra:totalItems']).toBe(25)
    expect(page['hydra:view']['hydra:next']).toMatch(/\/pets\?page=2$/)
  })

  test('a Range header gets its rows, and a count makes the answer partial', async () => {
    const header = { Range: text, Prefer: z.enum(['count=none']).optional() }
    const list = defineEndpoint({ method: 'GET', path: '/pets', input: { header }, response: Pets })
    const headers = { range: 'items=5-6', prefer: 'count=exact' }
    const response = await createMockServer({ list }).fetch('/pets', { headers })
    expect(response.status).toBe(206)
    expect(response.headers.get('content-range')).toBe('items 5-6/25')
    expect(idsOf(await response.json())).toEqual([6, 7])
  })

  test('a list that takes _page is whole until a page is asked for', async () => {
    const { read } = await open({ list: get('/pets', Pets, { _page: int, _limit: int }) })
    expect(idsOf(await read('/pets'))).toEqual(upTo(25))
    expect(idsOf(await read('/pets?_page=1'))).toEqual(upTo(10))
  })
})

describe('other ways to a list', () => {
  const json = z.object({ page: int, size: int, ownerId: int })
  const response = z.object({ pets: Pets, petsCount: z.int() })
  const search = defineEndpoint({ method: 'POST', path: '/pets/search', input: { json }, response })

  test('a POST pages and filters by its body, and stores nothing', async () => {
    const { read, send } = await open({ ...items, search, list: get('/pets', Pets) })
    const all = await read('/pets')
    const owned = all.filter((pet: { ownerId: number }) => pet.ownerId === all[0].ownerId)
    const { body } = await send('POST', '/pets/search', {
      ownerId: all[0].ownerId,
      page: 2,
      size: 1,
    })
    expect(body).toEqual({ pets: [owned[1]], petsCount: owned.length })
    expect(await read('/pets')).toEqual(all)
  })

  test('a POST may be the only list', async () => {
    const { send } = await open({ search })
    const { body } = await send('POST', '/pets/search', { page: 2, size: 2 })
    expect(idsOf(body.pets)).toEqual([3, 4])
  })

  test('/count takes the filters of the list', async () => {
    const count = get('/pets/count', z.object({ count: z.int() }), { id_gt: int })
    const { read } = await open({ ...items, count })
    expect(await read('/pets/count?id_gt=20')).toEqual({ count: 5 })
  })

  test('/by-owner/:id filters', async () => {
    const api = { ...items, list: get('/pets', Pets), by: get('/pets/by-owner/:id', Pets) }
    const { read } = await open(api)
    const owned = (await read('/pets')).filter((pet: { ownerId: number }) => pet.ownerId === 2)
    expect(owned).not.toEqual([])
    expect(await read('/pets/by-owner/2')).toEqual(owned)
  })
})

test("plain text has the values of its filter's enum, whose default applies", async () => {
  const status = z.enum(['open', 'sold', 'all']).default('open')
  const { read } = await open({ list: get('/pets', Pets, { status }) })
  const statusesAt = async (path: string) =>
    new Set((await read(path)).map((pet: { status: string }) => pet.status))
  expect(await statusesAt('/pets?status=all')).toEqual(new Set(['open', 'sold']))
  expect(await statusesAt('/pets')).toEqual(new Set(['open']))
})

describe('a write by filter', () => {
  const query = { id: text, name: text, colour: text, force: z.boolean().optional() }
  const path = '/pets'
  const api = {
    list: get(path, Pets),
    change: defineEndpoint({
      method: 'PATCH',
      path,
      input: { query, json: Pet.partial() },
      response: Pets,
    }),
    remove: defineEndpoint({ method: 'DELETE', path, input: { query }, response: z.void() }),
  }

  test('reaches what the filter finds', async () => {
    const { read, send } = await open(api)
    await send('PATCH', '/pets?id=in.(2,3)', { name: 'Twin' })
    await send('DELETE', '/pets?name=neq.Twin&force=true')
    expect(idsOf(await read('/pets'))).toEqual([2, 3])
  })

  test('changes nothing without a filter, or with one that is not understood', async () => {
    const { read, send } = await open(api)
    await send('DELETE', '/pets')
    const refused = await send('DELETE', '/pets?id=gt.0&colour=eq.red')
    expect(refused.status).toBe(400)
    expect(JSON.stringify(refused.body)).toContain('colour is not understood')
    expect(await read('/pets')).toHaveLength(25)
  })
})

describe('more or less of a record', () => {
  const query = { expand: text, _embed: text, fields: text, select: text }
  const api = {
    pets: get('/pets', Pets, query),
    pet: get('/pets/:id', Pet, query),
    owner: get('/owners/:id', Owner, query),
  }

  test('expand puts in the record that an id names', async () => {
    const { read } = await open(api)
    const pet = await read('/pets/1')
    const owner = await read(`/owners/${pet.ownerId}`)
    expect(await read('/pets/1?expand=owner')).toEqual({ ...pet, owner })
    expect((await read('/pets?select=id,owner(name)'))[0]).toEqual({
      id: 1,
      owner: { name: owner.name },
    })
  })

  test('_embed puts in the records that name this one', async () => {
    const { read } = await open(api)
    const owned = (await read('/pets')).filter((pet: { ownerId: number }) => pet.ownerId === 2)
    expect((await read('/owners/2?_embed=pets')).pets).toEqual(owned)
  })

  test('fields keeps what it names, unless it names no property', async () => {
    const { read } = await open(api)
    expect(Object.keys(await read('/pets/1?fields=id,name'))).toEqual(['id', 'name'])
    expect(await read('/pets/1?fields=colour')).toEqual(await read('/pets/1'))
  })
})

test.each([
  ['numbers', z.int()],
  ['UUIDs', z.uuid()],
])('with %s, embedded children are those that name their parent', async (_, id) => {
  const Book = z.object({ id, title: z.string(), shelfId: id })
  const Shelf = z.object({ id, name: z.string(), books: z.array(Book) })
  const api = { shelves: get('/shelves', z.array(Shelf)), books: get('/books', z.array(Book)) }
  const { read } = await open(api, { count: 200 })
  const shelves = await read('/shelves')
  const books = await (await open(api, { count: 200 })).read('/books')
  for (const shelf of shelves) {
    expect(shelf.books).toEqual(books.filter((it: { shelfId: unknown }) => it.shelfId === shelf.id))
  }
})

test('a list that is paged by the numbers of named records leads back too', async () => {
  const User = z.object({ id: z.int(), login: z.string() })
  const number = z.int().optional()
  const query = { since: number, before: number, limit: number }
  const { read } = await open({
    users: defineEndpoint({
      method: 'GET',
      path: '/users',
      input: { query },
      response: z.array(User),
    }),
    user: defineEndpoint({ method: 'GET', path: '/users/:login', response: User }),
  })
  const users = await read('/users?limit=10')
  expect(await read(`/users?limit=2&since=${users[6].id}`)).toEqual(users.slice(7, 9))
  expect(await read(`/users?limit=2&before=${users[6].id}`)).toEqual(users.slice(4, 6))
})
