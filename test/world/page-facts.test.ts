import { createMockServer, defineEndpoint } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf } from './open.js'

const Item = z.object({ id: z.int(), name: z.string() })
const LIST_URL = 'http://localhost/items'
const number = z.int().optional()
const text = z.string().optional()
const link = z.url().nullable()

type Fields = Record<string, z.ZodType>

/** Gives a reader of the pages of ten records, which have `facts` beside them in their envelope. */
function pagedList(query: Fields, facts: Fields, headers?: Fields) {
  const response = z.object({ data: z.array(Item), ...facts })
  const server = createMockServer(
    {
      list: defineEndpoint({ method: 'GET', path: '/items', input: { query }, response, headers }),
      read: defineEndpoint({ method: 'GET', path: '/items/:id', response: Item }),
    },
    { count: 10 },
  )
  return async (url: string) => {
    const answer = await server.fetch(new URL(url, LIST_URL))
    const { data, ...facts } = await answer.json()
    return { ids: idsOf(data), facts, headers: answer.headers }
  }
}

function linksIn(headers: Headers) {
  const links = [...(headers.get('link') ?? '').matchAll(/<([^>]+)>; rel="(\w+)"/g)]
  return Object.fromEntries(links.map(([, url, relation]) => [relation, url]))
}

describe('links', () => {
  const links = z.object({ first: link, prev: link, next: link, last: link })
  const byOffset = { limit: number, offset: number }
  const byPage = { limit: number, page: number }
  const fromPageZero = { limit: number, page: z.int().min(0).default(0) }

  test.each([
    ['offset', 0, byOffset, { first: 0, prev: null, next: 3, last: 9 }],
    ['offset', 2, byOffset, { first: 0, prev: 0, next: 5, last: 9 }],
    ['offset', 6, byOffset, { first: 0, prev: 3, next: 9, last: 9 }],
    ['offset', 7, byOffset, { first: 0, prev: 4, next: null, last: 9 }],
    ['page', 1, byPage, { first: 1, prev: null, next: 2, last: 4 }],
    ['page', 3, byPage, { first: 1, prev: 2, next: 4, last: 4 }],
    ['page', 4, byPage, { first: 1, prev: 3, next: null, last: 4 }],
    ['page', 0, fromPageZero, { first: 0, prev: null, next: 1, last: 3 }],
    ['page', 2, fromPageZero, { first: 0, prev: 1, next: 3, last: 3 }],
  ])('at %s %i, in the envelope and the Link header', async (name, position, query, positions) => {
    const urlAt = (at: number | null) => (at === null ? null : `${LIST_URL}?limit=3&${name}=${at}`)
    const expected = Object.entries(positions).map(([relation, at]) => [relation, urlAt(at)])

    const { facts, headers } = await pagedList(query, { links })(`?limit=3&${name}=${position}`)

    expect(facts.links).toEqual(Object.fromEntries(expected))
    expect(linksIn(headers)).toEqual(Object.fromEntries(expected.filter(([, url]) => url)))
  })

  test('keep the filter and the order, and count only what passes', async () => {
    const read = pagedList({ ...byOffset, id_gt: number, sort: text }, { links })
    const page = await read('?id_gt=3&sort=-id&limit=2&offset=4')
    expect(page.ids).toEqual([6, 5])
    expect(page.headers.get('x-total-count')).toBe('7')
    expect((await read(page.facts.links.prev)).ids).toEqual([8, 7])
    expect((await read(page.facts.links.next)).ids).toEqual([4])
  })

  test('as objects with an href, and as a list of relations', async () => {
    const Href = z.object({ href: z.string() })
    const read = pagedList(byPage, {
      _links: z.object({ self: Href, prev: Href.optional(), next: Href.optional() }),
      links: z.array(Href.extend({ rel: z.string() })),
    })
    const href = (page: number) => `${LIST_URL}?limit=3&page=${page}`
    const { facts } = await read(href(4))
    expect(facts._links).toEqual({ self: { href: href(4) }, prev: { href: href(3) } })
    expect(facts.links).toEqual([
      { rel: 'prev', href: href(3) },
      { rel: 'first', href: href(1) },
      { rel: 'last', href: href(4) },
    ])
  })
})

describe('facts', () => {
  test.each([
    ['total', [10, 10, 10]],
    ['totalElements', [10, 10, 10]],
    ['count', [10, 10, 10]],
    ['numberOfElements', [4, 4, 2]],
    ['totalPages', [3, 3, 3]],
    ['currentPage', [1, 2, 3]],
    ['perPage', [4, 4, 4]],
    ['offset', [0, 4, 8]],
    ['nextPage', [2, 3, null]],
    ['prevPage', [null, 1, 2]],
    ['firstPage', [1, 1, 1]],
    ['lastPage', [3, 3, 3]],
    ['nextOffset', [4, 8, null]],
    ['previousOffset', [null, 0, 4]],
    ['hasMore', [true, true, false]],
    ['hasPrevious', [false, true, true]],
    ['isFirst', [true, false, false]],
    ['isLast', [false, false, true]],
    ['first', [true, false, false]],
    ['last', [false, false, true]],
    ['empty', [false, false, false]],
  ])('%s on each of three pages', async (name, values) => {
    const schema = typeof values[0] === 'boolean' ? z.boolean() : z.int().nullable()
    const read = pagedList(
      { page: number, per_page: number },
      { meta: z.object({ [name]: schema }) },
    )
    const pages = await Promise.all([1, 2, 3].map((page) => read(`?per_page=4&page=${page}`)))
    expect(pages.map(({ facts }) => facts.meta[name])).toEqual(values)
  })

  test('count is that of the page where a total stands beside it', async () => {
    const read = pagedList({ limit: number }, { count: z.int(), total: z.int() })
    expect((await read('?limit=4')).facts).toEqual({ count: 4, total: 10 })
  })

  test('a page past the end is empty, and still has the total', async () => {
    const read = pagedList(
      { page: number },
      { total: z.int(), hasMore: z.boolean(), empty: z.boolean() },
    )
    expect(await read('?page=9')).toMatchObject({
      ids: [],
      facts: { total: 10, hasMore: false, empty: true },
    })
  })

  test('in declared headers', async () => {
    const expected = {
      'x-total': '10',
      'x-total-pages': '4',
      'x-page': '3',
      'x-per-page': '3',
      'x-next-page': '4',
      'x-prev-page': '2',
    }
    const declared = Object.fromEntries(Object.keys(expected).map((name) => [name, z.int()]))
    const { headers } = await pagedList(
      { page: number, per_page: number },
      {},
      declared,
    )('?per_page=3&page=3')
    expect(Object.fromEntries(headers)).toMatchObject(expected)
  })
})

describe('cursors', () => {
  const cursor = z.string().nullable()

  test.each([
    ['cursor', 'cursor'],
    ['after', 'before'],
    ['starting_after', 'ending_before'],
  ])('lead forward by %s and back by %s', async (forward, back) => {
    const read = pagedList(
      { limit: number, [forward]: text, [back]: text },
      { nextCursor: cursor, prevCursor: cursor },
    )

    const first = await read('?limit=4')
    const second = await read(`?limit=4&${forward}=${first.facts.nextCursor}`)
    const third = await read(`?limit=4&${forward}=${second.facts.nextCursor}`)

    expect(first).toMatchObject({ ids: [1, 2, 3, 4], facts: { prevCursor: null } })
    expect(second.ids).toEqual([5, 6, 7, 8])
    expect(third).toMatchObject({ ids: [9, 10], facts: { nextCursor: null } })
    expect((await read(`?limit=4&${back}=${third.facts.prevCursor}`)).ids).toEqual(second.ids)
    expect((await read(linksIn(third.headers).prev)).ids).toEqual(second.ids)
    expect((await read(linksIn(third.headers).first)).ids).toEqual(first.ids)
  })
})
