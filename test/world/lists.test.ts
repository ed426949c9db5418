import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { api } from './clinic.js'
import { idsOf, open, upTo } from './open.js'

type Pet = { id: number; name: string; kind: string; age: number; ownerId: number }

test('following `next` gives each record once, and `Link` and the totals agree', async () => {
  const { get, server } = await open(api)
  const ids = []
  for (let path: string | undefined = '/pets?limit=7'; path; ) {
    const { body, headers } = await get(path)
    ids.push(...idsOf(body.items))
    expect([body.total, headers.get('x-total-count'), body.hasMore]).toEqual([
      25,
      '25',
      body.next !== null,
    ])
    expect(/<([^>]*)>; rel="next"/.exec(headers.get('link') ?? '')?.[1] ?? null).toBe(body.next)
    path = body.next?.replace(server.url, '')
  }
  expect(ids).toEqual(upTo(25))
  expect((await get('/pets?offset=25')).body).toEqual({
    items: [],
    total: 25,
    hasMore: false,
    next: null,
  })
})

test('a cursor holds while the records before it are deleted', async () => {
  const { read, send } = await open(api)
  const all = idsOf((await read('/pets/1/visits?limit=99')).data)
  const seen = []
  for (let cursor = ''; cursor !== null; ) {
    const { data, meta } = await read(`/pets/1/visits?limit=4&cursor=${cursor}`)
    seen.push(...idsOf(data))
    for (const { id } of data) await send('DELETE', `/pets/1/visits/${id}`)
    cursor = meta.nextCursor
  }
  expect([seen, seen.length]).toEqual([all, 25])
})

const Row = z.object({ id: z.int(), title: z.string() })
const rows = (query: Record<string, z.ZodType>, envelope: Record<string, z.ZodType>) => ({
  list: defineEndpoint({
    method: 'GET',
    path: '/rows',
    input: { query },
    response: z.object({ results: z.array(Row), ...envelope }),
  }),
})
const [int, flag] = [z.int(), z.boolean()]

test.each([
  [
    'page=2&per_page=10',
    { page: int, per_page: int },
    { page: int, total_pages: int, next_page: int.nullable() },
    11,
    { page: 2, total_pages: 3, next_page: 3 },
  ],
  [
    'page=2&size=10',
    { page: int.default(0), size: int },
    { number: int, last: flag, totalElements: int },
    21,
    { number: 2, last: true, totalElements: 25 },
  ],
  [
    'page[number]=3&page[size]=2',
    { page: z.object({ number: int, size: int }) },
    { count: int },
    5,
    { count: 25 },
  ],
  [
    'starting_after=23&limit=5',
    { starting_after: z.string(), limit: int },
    { has_more: flag },
    24,
    { has_more: false },
  ],
  [
    'ending_before=9&limit=3',
    { starting_after: z.string().optional(), ending_before: z.string(), limit: int },
    {},
    6,
    {},
  ],
  [
    '$skip=4&$top=2',
    { $skip: int, $top: int },
    { total: int, count: int },
    5,
    { total: 25, count: 2 },
  ],
])('?%s', async (search, query, envelope, firstId, facts) => {
  const { results, ...rest } = await (await open(rows(query, envelope))).read(`/rows?${search}`)
  expect([results[0].id, rest]).toEqual([firstId, facts])
})

test('filters, search and sorting agree with the same done by hand', async () => {
  const { read } = await open(api)
  const find = async (search: string): Promise<Pet[]> =>
    (await read(`/pets?limit=100&${search}`)).items
  const all = await find('')
  const { name, ownerId } = all[4] as Pet
  const cases: [string, (pet: Pet) => boolean][] = [
    ['kind=cat', (pet) => pet.kind === 'cat'],
    ['kind=cat,bird&minAge=5', (pet) => pet.kind !== 'dog' && pet.age >= 5],
    [`ownerId=${ownerId}`, (pet) => pet.ownerId === ownerId],
    [`q=${name.toUpperCase()}`, (pet) => pet.name === name],
  ]
  for (const [search, passes] of cases) {
    expect(all.filter(passes).length).toSatisfy((count: number) => count > 0 && count < 25)
    expect(await find(search)).toEqual(all.filter(passes))
  }
  const oldestFirst = all.toSorted((a, b) => b.age - a.age)
  for (const search of ['sort=-age', 'sort=age&order=desc', 'sort=age:desc', 'sort=ageDesc'])
    expect(await find(search)).toEqual(oldestFirst)
  expect((await find('sort=name')).map((pet) => pet.name)).toEqual(
    all.map((pet) => pet.name).sort(),
  )
  expect(await find('order=desc')).toEqual(all.toReversed())
  expect((await read('/pets?kind=cat&limit=1')).total).toBe(
    all.filter((pet) => pet.kind === 'cat').length,
  )
})

test('a far page of a large collection is there', async () => {
  const { read } = await open(api, { count: 100_000 })
  const { items, total } = await read('/pets?offset=99998')
  expect([total, idsOf(items)]).toEqual([100_000, [99_999, 100_000]])
})

test("a page keeps within its array's bounds", async () => {
  const list = defineEndpoint({
    method: 'GET',
    path: '/rows',
    input: { query: { title: z.string().optional() } },
    response: z.array(Row).min(1).max(3),
  })
  const { read } = await open({ list })
  expect(idsOf(await read('/rows'))).toEqual([1, 2, 3])
  expect(await read('/rows?title=nothing')).not.toEqual([])
})
