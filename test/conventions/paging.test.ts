import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { findPageFields, findPageHeaders, findPaging } from '../../src/conventions/index.js'
import { Items, listWith } from './support.js'

const pagingOf = (query) => findPaging(listWith(query))

/** The facts in an envelope that has these properties beside its list. */
function factsIn(properties, query = { page: z.int() }) {
  const list = listWith(query, z.object({ data: Items, ...properties }))
  const fields = findPageFields(list, ['data'])
  return Object.fromEntries(fields.map((field) => [field.member.key, field]))
}

describe('page size', () => {
  test.each(['limit', 'perPage', 'PageSize', '$top'])('%s is one', (name) => {
    expect(pagingOf({ [name]: z.int() }).size).toMatchObject({ name, convention: 'page size' })
  })

  test('alone, it cannot turn the page', () => {
    expect(pagingOf({ limit: z.int() })).toMatchObject({ isPaged: true, canTurn: false })
  })

  test('`first` is none where it is text', () => {
    expect(pagingOf({ first: z.string() }).size).toBeUndefined()
  })

  test('it may be in a group', () => {
    const { size } = pagingOf({ pagination: z.object({ limit: z.int() }) })
    expect(size).toMatchObject({ name: 'pagination[limit]', path: ['pagination', 'limit'] })
  })
})

describe('offset', () => {
  test.each(['offset', 'skip', 'from'])('%s is one', (name) => {
    expect(pagingOf({ [name]: z.int() }).offset).toMatchObject({ name, convention: 'offset' })
  })

  test('`from` is none where it is a date', () => {
    expect(pagingOf({ from: z.iso.date() }).isPaged).toBe(false)
  })
})

describe('page number', () => {
  test('it counts from one', () => {
    const paging = pagingOf({ pageNumber: z.int() })
    expect(paging).toMatchObject({ page: { convention: 'page number' }, firstPage: 1 })
  })

  test('an envelope says which page it is, and of how many', () => {
    expect(factsIn({ currentPage: z.int(), totalPages: z.int() })).toMatchObject({
      currentPage: { fact: 'page' },
      totalPages: { fact: 'pages' },
    })
  })
})

describe('declared first page', () => {
  test.each([
    ['a default of 0', z.int().default(0), 0],
    ['a minimum of 0', z.int().min(0), 0],
    ['a default of 1 beside a minimum of 0', z.int().min(0).default(1), 1],
  ])('%s', (_, page, firstPage) => {
    expect(pagingOf({ page }).firstPage).toBe(firstPage)
  })
})

describe('cursor', () => {
  test('it may point either way', () => {
    expect(pagingOf({ starting_after: z.string(), ending_before: z.string() })).toMatchObject({
      after: { name: 'starting_after', convention: 'cursor' },
      before: { name: 'ending_before' },
    })
  })

  test('`since` is one only where it is a number', () => {
    expect(pagingOf({ since: z.int() }).after?.name).toBe('since')
    expect(pagingOf({ since: z.string() }).after).toBeUndefined()
  })
})

test('a cursor that is a number is an offset', () => {
  expect(pagingOf({ cursor: z.int() }).offset?.convention).toBe('numbered cursor')
})

describe('totals', () => {
  test('`count` is the total, unless there is another', () => {
    expect(factsIn({ count: z.int() })).toMatchObject({ count: { fact: 'total' } })
    expect(factsIn({ count: z.int(), total: z.int() })).toMatchObject({ count: { fact: 'count' } })
  })

  test('a header may hold it', () => {
    const list = listWith({}, Items, { 'X-Pagination-Count': z.int(), ETag: z.string() })
    expect(findPageHeaders(list)).toMatchObject([{ fact: 'total' }])
  })
})

describe('neighbouring pages', () => {
  test.each([
    ['next', z.url(), 'url'],
    ['next', z.boolean(), 'flag'],
    ['nextPage', z.int(), 'number'],
    ['nextOffset', z.int(), 'offset'],
  ])('%s has the form that its name and type ask for (%#)', (key, schema, form) => {
    expect(factsIn({ [key]: schema })[key]).toMatchObject({ fact: 'next', form })
  })

  test('they may be link objects in a group', () => {
    const { _links } = factsIn({ _links: z.object({ prev: z.object({ href: z.string() }) }) })
    expect(_links).toMatchObject({ fields: [{ fact: 'previous', urlKey: 'href' }] })
  })
})

describe('the habits of frameworks', () => {
  const int = z.int().optional()

  test.each([
    ['Zero-based index', 0],
    ['Starts at 1', 1],
  ])('a page that is described as "%s" counts from %i', (description, first) => {
    expect(findPaging(listWith({ page: int.describe(description) })).firstPage).toBe(first)
  })

  test('a page of elements counts from 0', () => {
    const answer = z.object({ content: Items, number: z.int(), totalElements: z.int() })
    expect(findPaging(listWith({ page: int }, answer)).firstPage).toBe(0)
  })

  test('a page that the answer numbers need not be declared', () => {
    const answer = z.object({ data: Items, current_page: z.int(), last_page: z.int() })
    expect(findPaging(listWith({}, answer)).page?.convention).toBe('undeclared page number')
  })

  test.each([
    [{ _start: int, _end: int }, 'end', 'optional slice'],
    [{ current: int }, 'page', 'current page'],
    [{ range: z.string(), sort: z.string(), filter: z.string() }, 'range', 'range of rows'],
  ] as const)('case %# has a parameter with its role', (query, role, convention) => {
    expect(findPaging(listWith(query))[role]?.convention).toBe(convention)
  })

  test('a size that takes words does not page', () => {
    expect(findPaging(listWith({ size: z.enum(['small', 'large']) })).isPaged).toBe(false)
  })
})
