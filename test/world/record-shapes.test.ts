import { expect, test } from 'vitest'
import { imported, json, text } from '../support/openapi.js'
import { open } from './open.js'

const integer = { type: 'integer' }
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
})
const listOf = (items) => ({ type: 'array', items })
const ok = (schema) => ({ responses: { 200: json(schema), 409: json(object({ message: text })) } })
const inPath = (name, schema = text) => ({ name, in: 'path', required: true, schema })

/** The five usual operations. */
function crud(path, record, body = record, { id = text, key = 'id', query = [] } = {}) {
  const write = { requestBody: json(body), ...ok(record) }
  return {
    [path]: { get: ok(listOf(record)), post: write },
    [`${path}/{${key}}`]: {
      parameters: [inPath(key, id)],
      get: ok(record),
      put: write,
      patch: { ...write, parameters: query },
    },
  }
}

const serve = (paths, options?) => open(imported(paths).api, options)

test('a record opens by its documentId, though the path says number', async () => {
  const post = object({ id: integer, documentId: text })
  const { read, get } = await serve(crud('/posts', post, post, { id: integer }))
  const [, second] = await read('/posts')
  expect(await read(`/posts/${second.documentId}`)).toEqual(second)
  expect((await get('/posts/unknown')).status).toBe(400)
})

test('a number that may come as text is written as a number', async () => {
  const price = { type: ['number', 'string'], pattern: '^-?\\d+(\\.\\d+)?$' }
  const { read } = await serve(crud('/items', object({ id: integer, price })))
  for (const item of await read('/items')) expect(item.price).toBeTypeOf('number')
})

test('resource names are paths, and a mask limits an update', async () => {
  const named = (form) => ({ ...text, description: `Format: ${form}` })
  const fields = {
    name: named('memos/{memo}'),
    creator: named('users/{user}'),
    title: text,
    body: text,
  }
  const query = [{ name: 'updateMask', in: 'query', schema: text }]
  const { read, send } = await serve({
    ...crud('/memos', object(fields), object(fields, ['title', 'body']), { key: 'memo', query }),
    ...crud('/users', object({ name: named('users/{user}'), email: text }), undefined, {
      key: 'user',
    }),
  })
  const [, memo] = await read('/memos')
  expect(memo.name).toBe('memos/2')
  expect(await read('/users')).toContainEqual(await read(`/${memo.creator}`))
  const masked = await send('PATCH', '/memos/2?updateMask=title', {
    title: 'New',
    creator: 'users/20',
  })
  expect(masked.body).toEqual({ ...memo, title: 'New' })
  expect((await send('PATCH', '/memos/2?updateMask=title', {})).status).toBe(400)
  expect((await send('PATCH', '/memos/2?updateMask=tilte', {})).status).toBe(400)
  expect((await send('POST', '/memos', { title: 'a', body: 'b' })).body.name).toBe('memos/26')
})

test('JSON-LD shows the same record, with paths in place of embedded records', async () => {
  const shelf = object({ id: integer, name: text })
  const book = object({ id: integer, title: text, shelf })
  const iri = { ...text, format: 'iri-reference' }
  const linked = object({ '@id': text, '@type': text, id: integer, title: text, shelf: iri })
  const content = {
    'application/json': { schema: book },
    'application/ld+json': { schema: linked },
  }
  const { read } = await serve({
    '/books/{id}': { get: { parameters: [inPath('id')], responses: { 200: { content } } } },
    ...crud('/shelves', shelf),
  })
  const plain = await read('/books/2')
  expect(await read('/books/2', { accept: 'application/ld+json' })).toEqual({
    ...plain,
    '@id': '/books/2',
    '@type': 'Book',
    shelf: `/shelves/${plain.shelf.id}`,
  })
})

test('a flat write fills the attributes, and relationships name listed records', async () => {
  const id = { ...text, example: '2' }
  const attributes = object({ name: text, city: text })
  const relationships = object({ owner: object({ data: object({ id: text, type: text }) }) })
  const { read, send } = await serve({
    ...crud(
      '/shops',
      object({ id, type: text, attributes, relationships }),
      object({ name: text }),
    ),
    ...crud('/owners', object({ id, type: text, attributes: object({ email: text }) })),
  })
  const before = await read('/shops/2')
  expect(before.type).toBe('shops')
  expect(before.relationships.owner.data).toEqual({
    id: expect.stringMatching(/^\d+$/),
    type: 'owners',
  })
  const { body } = await send('PUT', '/shops/2', { name: 'Mine' })
  expect(body.attributes).toEqual({ ...before.attributes, name: 'Mine' })
  expect((await send('POST', '/shops', { name: 'New' })).body).toMatchObject({
    id: expect.stringMatching(/^\d+$/),
    attributes: { name: 'New' },
  })
})

test('ids that are text with a number as their example are all digits', async () => {
  const shop = object({ id: { ...text, example: '2' }, name: text })
  const { read } = await serve(crud('/shops', shop))
  const ids = (await read('/shops')).map(({ id }) => id)
  expect(ids[0]).toBe('2')
  expect(new Set(ids).size).toBe(25)
  expect(ids.filter((id) => !/^\d+$/.test(id))).toEqual([])
})

test('a choice is written and filtered by its value, and has its label', async () => {
  const value = { enum: ['on_hold', 'live'] }
  const site = object({ id: integer, status: object({ value, label: text }) })
  const paths = crud('/sites', site, object({ status: value }))
  paths['/sites'].get.parameters = [{ name: 'status', in: 'query', schema: text }]
  const { read, send } = await serve(paths)
  const held = { value: 'on_hold', label: 'On hold' }
  expect((await send('PATCH', '/sites/1', { status: 'on_hold' })).body.status).toEqual(held)
  const found = await read('/sites?status=on_hold')
  expect(found.length).toBeGreaterThan(1)
  for (const { status } of found) expect(status).toEqual(held)
})

test('an embedded list follows its nested path, also after it was sent back', async () => {
  const card = object({ id: integer, front: text })
  const deck = object({ id: integer, cards: listOf(card) })
  const paths = {
    ...crud('/decks', deck),
    ...crud('/decks/{deck}/cards', card, object({ front: text })),
  }
  const { read, send } = await serve(paths, { count: 3 })
  await send('PUT', '/decks/1', await read('/decks/1'))
  await send('POST', '/decks/1/cards', { front: 'hola' })
  const cards = await read('/decks/1/cards')
  expect(cards).toHaveLength(4)
  expect((await read('/decks/1')).cards).toEqual(cards)
})

test('untyped answers show what was posted, without its password', async () => {
  const untyped = { responses: { 200: { description: 'ok' } } }
  const requestBody = json(object({ name: text, password: text }))
  const { read, send } = await serve({
    '/cats': { get: untyped, post: { ...untyped, requestBody } },
    '/cats/{id}': { get: { ...untyped, parameters: [inPath('id')] } },
  })
  const tom = { id: 26, name: 'Tom' }
  expect((await send('POST', '/cats', { name: 'Tom', password: 'secret' })).body).toEqual(tom)
  expect(await read('/cats/26')).toEqual(tom)
  expect(await read('/cats')).toContainEqual(tom)
})

test('an answer that forbids all properties stays empty', async () => {
  const closed = ok({ type: 'object', additionalProperties: false })
  const { read } = await serve({
    '/cats': { post: { ...closed, requestBody: json(object({ name: text })) } },
    '/cats/{id}': { get: { ...closed, parameters: [inPath('id')] } },
  })
  expect(await read('/cats/1')).toEqual({})
})

test('read-only values are ignored and never cleared', async () => {
  const readOnly = { ...integer, readOnly: true }
  const note = object({ id: readOnly, title: text, rank: { ...readOnly, minimum: 1, maximum: 9 } })
  const { read, send } = await serve(crud('/notes', note))
  expect((await send('POST', '/notes', { id: null, title: 'a' })).body.id).toBe(26)
  expect((await send('POST', '/notes', { id: 700, title: 'a' })).body.id).toBe(27)
  expect((await send('POST', '/notes', { id: null })).status).toBe(400)
  const { rank } = await read('/notes/1')
  expect((await send('PUT', '/notes/1', { title: 'b', rank: (rank % 9) + 1 })).body.rank).toBe(rank)
  expect((await send('PUT', '/notes/1', { title: 'c' })).body.rank).toBe(rank)
})

test('a PUT that requires nothing merges', async () => {
  const { send } = await serve(crud('/notes', object({ id: integer, title: text, body: text }, [])))
  await send('PUT', '/notes/1', { body: 'Kept' })
  expect((await send('PUT', '/notes/1', { title: 'New' })).body).toEqual({
    id: 1,
    title: 'New',
    body: 'Kept',
  })
})

test('only a key that is said to be generated may be left out', async () => {
  const { send } = await serve({
    ...crud(
      '/rows',
      object({ id: { ...integer, description: 'This is a Primary Key.' }, name: text }),
    ),
    ...crud('/pets', object({ id: integer, name: text })),
  })
  expect((await send('POST', '/rows', { name: 'a' })).body).toEqual({ id: 26, name: 'a' })
  expect((await send('POST', '/rows', {})).status).toBe(400)
  expect((await send('POST', '/pets', { name: 'a' })).status).toBe(400)
})

test('a name that another record has is a conflict, until that gives it up', async () => {
  const { read, send } = await serve(
    crud('/users', object({ id: integer, email: text }), object({ email: text }), { id: integer }),
  )
  const { email } = await read('/users/1')
  expect((await send('POST', '/users', { email })).status).toBe(409)
  expect((await send('PATCH', '/users/2', { email })).status).toBe(409)
  expect((await send('PATCH', '/users/1', { email })).status).toBe(200)
  await send('PATCH', '/users/1', { email: 'other@example.com' })
  expect((await send('POST', '/users', { email })).status).toBe(200)
})

test('a body is held to its own media type, and a bare answer is the new id', async () => {
  const book = object({ id: text, title: text })
  const paths = crud('/books', book)
  const content = {
    'application/json': { schema: object({ title: text }) },
    'application/vnd.api+json': { schema: object({ data: { type: 'object' } }, []) },
  }
  paths['/books'].post = { requestBody: { content }, ...ok(text) }
  const { read, send } = await serve(paths)
  expect((await send('POST', '/books', {})).status).toBe(400)
  const wrapped = { data: { attributes: { title: 'Emma' } } }
  const { body: id } = await send('POST', '/books', wrapped, {
    'content-type': 'application/vnd.api+json',
  })
  expect(await read(`/books/${id}`)).toEqual({ id, title: 'Emma' })
})

test('a bare key and the record beside it agree, with their collection under /all', async () => {
  const provider = object({ pk: integer, name: text })
  const { read } = await serve({
    ...crud('/apps', object({ pk: integer, provider: integer, provider_obj: provider })),
    ...crud('/providers/all', provider),
  })
  const app = await read('/apps/1')
  expect(app.provider_obj).toEqual(await read(`/providers/all/${app.provider}`))
})

test('a list of UUIDs and the records beside it agree, also after a write', async () => {
  const uuid = { type: 'string', format: 'uuid' }
  const team = object({ pk: uuid, name: text })
  const member = object({ pk: integer, teams: listOf(uuid), teams_obj: listOf(team) })
  const { read, send } = await serve({
    ...crud('/members', member, object({ teams: listOf(uuid) })),
    ...crud('/teams', team),
  })
  const teams = await read('/teams')
  const { body: made } = await send('POST', '/members', { teams: [teams[4].pk] })
  expect(made.teams_obj).toEqual([teams[4]])
  for (const row of await read('/members')) {
    expect(row.teams_obj).toEqual(row.teams.map((pk) => teams.find((it) => it.pk === pk)))
  }
})

test('a list of numbers names the records beside it', async () => {
  const tag = object({ id: integer, name: text })
  const note = object({ id: integer, tagIds: listOf(integer), tags: listOf(tag) })
  const { read } = await serve({ ...crud('/notes', note), ...crud('/tags', tag) })
  for (const { tagIds, tags } of await read('/notes')) {
    expect(tagIds).toEqual(tags.map(({ id }) => id))
  }
})

test('paths that only end alike keep their records apart', async () => {
  const shared = { pk: integer, name: text, component: text }
  const model = (name) => ({ $ref: `#/components/schemas/${name}` })
  const paths = {
    ...crud('/stages/all', model('Stage'), object({ name: text })),
    ...crud('/policies/all', model('Policy'), object({ name: text })),
  }
  const Stage = object({ ...shared, flow: text })
  const Policy = object({ ...shared, logs: text })
  const components = { schemas: { Stage, Policy } }
  const { read, send } = await open(imported(paths, { components }).api)
  await send('POST', '/stages/all', { name: 'Welcome' })
  expect(await read('/stages/all')).toHaveLength(26)
  expect(await read('/policies/all')).toHaveLength(25)
})

const inTwoEnvelopes = () => {
  const account = object({ id: integer, name: text, note: text })
  const one = ok(object({ data: object({ account, revision: integer }) }))
  const requestBody = json(object({ account: object({ name: text }) }))
  return {
    '/accounts': {
      get: ok(object({ data: object({ accounts: listOf(account) }) })),
      post: { requestBody, ...one },
    },
    '/accounts/{id}': { parameters: [inPath('id', integer)], get: one },
  }
}

test('a record in two envelopes is the listed one', async () => {
  const { read, send } = await serve(inTwoEnvelopes())
  const { accounts } = (await read('/accounts')).data
  expect((await read('/accounts/2')).data.account).toEqual(accounts[1])
  const { body } = await send('POST', '/accounts', { account: { name: 'Savings' } })
  expect(body.data.account).toMatchObject({ id: 26, name: 'Savings' })
  expect((await read('/accounts/26')).data.account).toEqual(body.data.account)
})

test('a path along a reference shows the record that is named', async () => {
  const person = object({ id: integer, name: text, email: text })
  const ownerId = { type: ['integer', 'null'] }
  const { get, read, send } = await serve({
    ...crud('/owners', person),
    ...crud('/pets', object({ id: integer, breed: text, ownerId }), object({ ownerId })),
    '/pets/{id}/owner': { parameters: [inPath('id')], get: ok(person) },
  })
  await send('PATCH', '/pets/1', { ownerId: 7 })
  expect(await read('/pets/1/owner')).toEqual(await read('/owners/7'))
  await send('PATCH', '/pets/1', { ownerId: null })
  expect((await get('/pets/1/owner')).status).toBe(404)
})

test('a POST to a plural below a record creates, though the two look alike', async () => {
  const team = object({ id: integer, name: text })
  const project = object({ id: integer, name: text, teamId: integer })
  const { read, send } = await serve({
    ...crud('/teams', team),
    ...crud('/projects', project),
    '/teams/{id}/projects': {
      parameters: [inPath('id')],
      post: { requestBody: json(object({ name: text })), ...ok(project) },
    },
  })
  const before = await read('/teams/3')
  await send('POST', '/teams/3/projects', { name: 'Launch' })
  expect(await read('/projects/26')).toEqual({ id: 26, name: 'Launch', teamId: 3 })
  expect(await read('/teams/3')).toEqual(before)
})
