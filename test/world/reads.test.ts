import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { api, Pet } from './clinic.js'
import { idsOf, open, upTo } from './open.js'

test('an item has its id, and agrees with the summary in its list', async () => {
  const { read } = await open(api)
  const { items, total } = await read('/pets?limit=100')
  expect([total, idsOf(items)]).toEqual([25, upTo(25)])
  expect(new Set(items.map((pet: { name: string }) => pet.name)).size).toBe(25)
  for (const { badge, ...shared } of items) {
    expect(badge).toEqual(expect.any(String))
    expect(Pet.parse(await read(`/pets/${shared.id}`))).toMatchObject(shared)
  }
})

test('a record depends on the seed and its id, not on what was read before', async () => {
  const [first, second, other] = await Promise.all([open(api), open(api), open(api, { seed: 2 })])
  await Promise.all(
    ['/pets?sort=name', '/owners/2/pets', '/pets/8'].map((path) => first.read(path)),
  )
  expect(await first.read('/pets/7')).toEqual(await second.read('/pets/7'))
  expect(await other.read('/pets/7')).not.toEqual(await second.read('/pets/7'))
  expect(await first.read('/pets/7', { prefer: 'seed=2' })).toEqual(await other.read('/pets/7'))
})

test('any other id is invented and joins no list; with strictIds it is the declared 404', async () => {
  const [loose, strict] = await Promise.all([
    open(api, { count: 3 }),
    open(api, { count: 3, strictIds: true }),
  ])
  expect((await loose.read('/pets/4242')).id).toBe(4242)
  expect(idsOf((await loose.read('/pets')).items)).toEqual([1, 2, 3])
  expect(await strict.get('/pets/4')).toMatchObject({
    status: 404,
    body: { message: 'There is no pet with the id 4' },
  })
  expect((await strict.get('/pets/4/visits')).status).toBe(404)
  expect((await strict.get('/pets/3')).status).toBe(200)
})

test('references hold, and every pet is in the list of its owner alone', async () => {
  const { read } = await open(api)
  const owners = await read('/owners')
  const seen = []
  for (const owner of owners) {
    for (const pet of await read(`/owners/${owner.id}/pets`)) {
      expect(pet).toMatchObject({ ownerId: owner.id, owner })
      expect(pet).toEqual(await read(`/pets/${pet.id}`))
      seen.push(pet.id)
    }
  }
  expect(seen.sort((a, b) => a - b)).toEqual(upTo(25))
  expect(await read('/me')).toEqual(owners[0])
})

test('an invented parent has children, which name it', async () => {
  const { read } = await open(api)
  const [pet] = await read('/owners/777/pets')
  expect(pet.owner).toEqual(await read('/owners/777'))
  expect(await read(`/pets/${pet.id}`)).toEqual(pet)
})

test('a nested collection is its parent’s own', async () => {
  const { read } = await open(api)
  const [first, second] = [(await read('/pets/1/visits')).data, (await read('/pets/2/visits')).data]
  expect(new Set(second.map((visit: { petId: number }) => visit.petId))).toEqual(new Set([2]))
  expect(new Set(idsOf([...first, ...second])).size).toBe(40)
  expect(await read(`/pets/2/visits/${second[3].id}`)).toEqual({ data: second[3] })
})

test('the scenario `empty` lists only what is written, and `edge` stays valid', async () => {
  const { read, post } = await open(api)
  await post('/pets', { name: 'Rex', ownerId: 1 })
  expect(await read('/pets', { prefer: 'scenario=empty' })).toMatchObject({
    total: 1,
    items: [{ name: 'Rex' }],
  })
  const edge = await read('/owners/1/pets', { prefer: 'scenario=edge' })
  expect(z.array(Pet).min(1).parse(edge)).not.toEqual(await read('/owners/1/pets'))
})

const things = (Thing: z.ZodType, param: string, extra: object = {}) => ({
  list: defineEndpoint({ method: 'GET', path: '/things', response: z.array(Thing) }),
  get: defineEndpoint({ method: 'GET', path: `/things/:${param}`, response: Thing, ...extra }),
})

test.each([
  ['id', 'id', z.uuid(), 25],
  ['thingId', 'id', z.string(), 25],
  ['id', '_id', z.string().regex(/^[\da-f]{24}$/), 25],
  ['SLUG', 'slug', z.string(), 25],
  ['thing_number', 'number', z.int().min(500).max(509), 10],
  ['code', 'code', z.enum(['a', 'b', 'c']), 3],
])('/things/:%s finds its records by %s', async (param, key, id, count) => {
  const { read } = await open(things(z.object({ [key]: id, title: z.string() }), param), {
    strictIds: true,
  })
  const list = await read('/things')
  expect(new Set(list.map((thing: Record<string, unknown>) => id.parse(thing[key]))).size).toBe(
    count,
  )
  for (const thing of list) expect(await read(`/things/${thing[key]}`)).toEqual(thing)
})

test('a valid example is one of the records, unless answers are dynamic', async () => {
  const Thing = z.object({ id: z.int(), title: z.string() })
  const examples = {
    broken: { id: 'x' },
    far: { id: 99, title: 'Far' },
    near: { id: 2, title: 'Near' },
  }
  const { read } = await open(things(Thing, 'id', { examples }), { count: 4 })
  expect(await read('/things')).toMatchObject([examples.far, { id: 1 }, examples.near, { id: 3 }])
  expect(await read('/things/99')).toEqual(examples.far)
  expect(idsOf(await read('/things', { prefer: 'dynamic=true' }))).toEqual(upTo(4))
})

test('records that embed each other come to an end, and agree', async () => {
  const Book = z.object({
    id: z.int(),
    title: z.string(),
    get shelf() {
      return Shelf.optional()
    },
  })
  const Shelf: z.ZodType = z.object({ id: z.int(), label: z.string(), books: z.array(Book) })
  const { read } = await open({
    book: defineEndpoint({ method: 'GET', path: '/books/:id', response: Book }),
    shelf: defineEndpoint({ method: 'GET', path: '/shelfs/:id', response: Shelf }),
  })
  const { shelf } = Book.parse(await read('/books/4')) as { shelf: { id: number; label: string } }
  const whole = await read(`/shelfs/${shelf.id}`)
  expect(whole.label).toBe(shelf.label)
  expect(idsOf(whole.books)).toContain(4)
})

test('`resource` joins endpoints that their paths do not, or opts one out', async () => {
  const Row = z.object({ ref: z.int(), title: z.string() })
  const hint = { name: 'rows', id: 'ref' }
  const { read, post } = await open({
    all: defineEndpoint({
      method: 'POST',
      path: '/fetchAll',
      resource: { ...hint, action: 'list', envelope: 'b' },
      response: z.object({ a: z.array(Row), b: z.array(Row) }),
    }),
    one: defineEndpoint({
      method: 'GET',
      path: '/lookup',
      resource: { ...hint, action: 'read' },
      input: { query: { ref: z.int() } },
      response: Row,
    }),
    out: defineEndpoint({ method: 'GET', path: '/rows/:ref', resource: false, response: Row }),
  })
  const { b } = (await post('/fetchAll', {})).body
  expect(b).toHaveLength(25)
  expect(await read('/lookup?ref=5')).toEqual(b[4])
  expect((await read('/rows/5')).ref).not.toBe(5)
})

test('a request reads no schema of an unrelated resource', async () => {
  const untouched = { ...api.getOwner, path: '/planets/:id' }
  Object.defineProperty(untouched, 'response', { get: () => expect.unreachable() })
  const { get } = await open({ ...api, untouched })
  expect((await get('/pets/1')).status).toBe(200)
})

test('a property that may be one of several things is not taken for one resource', async () => {
  const [Song, Show] = ['artist', 'host'].map((key) =>
    z.strictObject({ id: z.int(), title: z.string(), [key]: z.string() }),
  )
  const Entry = z.object({ id: z.int(), song: z.xor([Song as z.ZodType, Show as z.ZodType]) })
  const { read } = await open({
    song: defineEndpoint({ method: 'GET', path: '/songs/:id', response: Song as z.ZodType }),
    entries: defineEndpoint({ method: 'GET', path: '/entries', response: z.array(Entry) }),
  })
  expect(await read('/entries')).toContainEqual({
    id: expect.any(Number),
    song: expect.objectContaining({ host: expect.any(String) }),
  })
})
