import { createMockServer, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { library } from '../support/library.js'

function open(options) {
  const server = createMockServer(library, options)
  const get = async (path) => (await server.fetch(path)).json()
  const post = (path, json = {}) =>
    server.fetch(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(json),
    })
  return { server, get, post }
}

test('an id, a count and a reference can be said', async () => {
  const resources = {
    members: { id: 'badge', count: 3 },
    books: { references: { keeper: 'members' } },
  }
  const { get } = open({ world: { resources }, strictIds: true })
  const members = await get('/members')
  expect(members).toHaveLength(3)
  expect(await get(`/members/${members[1].badge}`)).toEqual(members[1])
  const badges = members.map(({ badge }) => badge)
  for (const { keeper } of (await get('/books')).books) expect(badges).toContain(keeper)
})

test('the roles of properties can be said', async () => {
  const roles = { entered: 'createdAt', stage: { kind: 'status', first: 'shelved' } }
  const { post } = open({ world: { resources: { books: { roles } } }, now: '2031-05-06' })
  expect(await (await post('/books', { title: 'Emma' })).json()).toMatchObject({
    stage: 'shelved',
    entered: expect.stringMatching(/^2031-05-06/),
  })
})

test('paging, filters and the facts of a page can be said', async () => {
  const listBooks = {
    paging: { page: 'leaf', size: 'portion', firstPage: 0 },
    filters: { priceCeiling: { property: 'price', operator: 'atMost' } },
    pageFacts: { found: 'total' },
  }
  const { get } = open({ world: { operations: { listBooks } } })
  const { books } = await get('/books?portion=25')
  expect(await get('/books?leaf=1&portion=4')).toEqual({ found: 25, books: books.slice(4, 8) })
  const ceiling = Math.ceil(books.map(({ price }) => price).sort((a, b) => a - b)[5])
  const cheap = books.filter(({ price }) => price <= ceiling)
  expect((await get(`/books?portion=25&priceCeiling=${ceiling}`)).books).toEqual(cheap)
})

test('an action takes its id from the middle of the path, and sets values', async () => {
  const mislay = { resource: 'books', action: 'update', sets: { stage: 'lost', shelf: 'none' } }
  const { get, post } = open({ world: { operations: { 'POST /books/{id}/mislay': mislay } } })
  await post('/books/3/mislay')
  expect(await get('/books/3')).toMatchObject({ stage: 'lost', shelf: 'none' })
})

test('an RPC call can be bound to the records of a path', async () => {
  const peek = { resource: 'books', action: 'read', idFrom: 'which' }
  const { server, get } = open({ world: { operations: { peek } } })
  const call = { jsonrpc: '2.0', id: 1, method: 'peek', params: { which: 4 } }
  expect(await server.request(call)).toMatchObject({ result: await get('/books/4') })
})

test('`false` switches an operation or a resource off', async () => {
  const world = { operations: { addBook: false }, resources: { members: false } }
  const { server, get, post } = open({ world })
  await post('/books', { title: 'Emma' })
  expect((await get('/books')).books).toHaveLength(25)
  expect(server.world.resources().map(({ name }) => name)).toEqual(['books'])
})

test('values go by model or by name, and the model wins', async () => {
  const values = {
    '*.shelf': ['Z'],
    'Book.shelf': ['A', 'B'],
    '*.nick': { faker: 'commerce.isbn' },
  }
  const { get } = open({ values })
  const shelves = new Set((await get('/books')).books.map(({ shelf }) => shelf))
  expect(shelves).toEqual(new Set(['A', 'B']))
  for (const { nick } of await get('/members')) expect(nick).toMatch(/^978-[\d-]+$/)
})

const books = (said) => ({ world: { resources: { books: said } } })
const list = (said) => ({ world: { operations: { listBooks: said } } })

test.each([
  [{ world: { resource: {} } }, /^world: "resource" is no key here. Did you mean "resources"/],
  [{ world: { resources: { boks: {} } } }, /"boks" is no resource. Did you mean "books"/],
  [{ world: { operations: { listBook: false } } }, /Did you mean "listBooks"/],
  [books({ id: 'titel' }), /^world.resources.books.id: "titel" is no property.*"title"/],
  [books({ count: -1 }), /books.count: -1 must be a whole number/],
  [books({ references: { keper: 'members' } }), /Did you mean "keeper"/],
  [books({ references: { keeper: 'membrs' } }), /Did you mean "members"/],
  [books({ roles: { entered: 'created' } }), /is no role. Did you mean "createdAt"/],
  [list({ action: 'lists' }), /is no action. Did you mean "list"/],
  [list({ resource: 'boks' }), /"boks" is no resource. Did you mean "books"/],
  [list({ envelope: 'book' }), /is no property of the answer. Did you mean "books"/],
  [list({ paging: { page: 'leef' } }), /is no parameter of GET \/books. Did you mean "leaf"/],
  [list({ filters: { leaf: 'prise' } }), /Did you mean "price"/],
  [list({ idFrom: 'leaf' }), /the operation's action is list/],
  [{ world: { operations: { donate: { resource: 'books', action: 'list' } } } }, /shows no list/],
  [{ values: { 'Book.shelv': ['A'] } }, /Did you mean "Book.shelf"/],
  [{ values: { 'Book.stage': ['lend'] } }, /"lend" is no value.*Did you mean "lent"/],
  [{ values: { '*.title': { faker: 'book.nope' } } }, /no such method/],
])('%j is refused', (options, message) => {
  expect(() => open(options)).toThrow(message)
})

test('a property can be said to start empty, or at a value', async () => {
  const Note = z.object({ id: z.int(), seal: z.string().nullable(), reads: z.int() })
  const notes = {
    add: defineEndpoint({ method: 'POST', path: '/notes', response: Note }),
    get: defineEndpoint({ method: 'GET', path: '/notes/:id', response: Note }),
  }
  const roles = { seal: 'startsEmpty', reads: { kind: 'initial', value: 0 } }
  const server = createMockServer(notes, { world: { resources: { notes: { roles } } } })
  const answer = await server.fetch('/notes', { method: 'POST' })
  expect(await answer.json()).toMatchObject({ seal: null, reads: 0 })
})

test('a list that is paged by a range stays paged under a correction', async () => {
  const Row = z.object({ id: z.int() })
  const query = { span: z.string().optional() }
  const list = defineEndpoint({
    method: 'GET',
    path: '/rows',
    input: { query },
    response: z.array(Row),
  })
  const world = { operations: { list: { paging: { range: 'span' } } } }
  const server = createMockServer({ list }, { world, count: 50 })
  expect(await (await server.fetch('/rows?span=0-2')).json()).toHaveLength(3)
  expect(await (await server.fetch('/rows')).json()).toHaveLength(20)
})

test('a correction holds for each media type of an answer', async () => {
  const Book = z.object({ id: z.int(), price: z.number() })
  const list = defineEndpoint({
    method: 'GET',
    path: '/books',
    input: { query: { leaf: z.int().optional(), portion: z.int().optional() } },
    response: z.object({ found: z.int(), books: z.array(Book) }),
    content: { 'application/ld+json': z.object({ member: z.array(Book), totalItems: z.int() }) },
  })
  const said = { paging: { page: 'leaf', size: 'portion' }, pageFacts: { found: 'total' } }
  const server = createMockServer({ list }, { world: { operations: { list: said } } })
  const { books } = await (await server.fetch('/books?leaf=2&portion=4')).json()
  const headers = { accept: 'application/ld+json' }
  const linked = await (await server.fetch('/books?leaf=2&portion=4', { headers })).json()
  expect(books).toHaveLength(4)
  expect(linked).toEqual({ member: books, totalItems: 25 })
})

test('plain records stay plain under a correction', async () => {
  const records = [{ id: 1, title: 'Emma' }]
  const list = defineEndpoint({
    method: 'GET',
    path: '/posts',
    input: { query: { lang: z.string().optional() } },
    response: z.array(z.object({ id: z.int(), title: z.string() })),
    resource: { name: 'posts', action: 'list', records },
  })
  const world = { operations: { list: { ignores: ['lang'] } } }
  const server = createMockServer({ list }, { world })
  expect(await (await server.fetch('/posts')).json()).toEqual(records)
})
