import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineEndpoint } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { tempFolder } from '../support/files.js'
import { idsOf, open } from './open.js'

const get = (path: string, response: z.ZodType, query = {}) =>
  defineEndpoint({ method: 'GET', path, input: { query }, response })
const write = (
  method: 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  json: z.ZodType,
  response: z.ZodType = z.void(),
) => defineEndpoint({ method, path, input: { json }, response })
const remove = (path: string) => defineEndpoint({ method: 'DELETE', path, response: z.void() })
const text = z.string().optional()
const Named = z.object({ id: z.int(), name: z.string() })

describe('hyperlinked records', () => {
  const Shelf = z.object({ url: z.url(), name: z.string() })
  const Book = z.object({ url: z.url(), title: z.string(), shelf: z.url() })
  const api = {
    shelf: get('/shelves/:id/', Shelf),
    removeShelf: remove('/shelves/:id/'),
    books: get('/books/', z.array(Book), { shelf: text }),
    book: get('/books/:id/', Book),
    addBook: write('POST', '/books/', Book.pick({ title: true, shelf: true }), Book),
  }

  test('a reference is the URL of a listed record', async () => {
    const { read } = await open(api)
    const book = await read('/books/1/')
    const { pathname } = new URL(book.shelf)
    expect(pathname).toMatch(/^\/shelves\/\d+\/$/)
    expect((await read(pathname)).url).toBe(book.shelf)
  })

  test('a URL that was sent is found by its id, and goes with its record', async () => {
    const { read, send } = await open(api)
    const shelf = await read('/shelves/20/')
    const made = await send('POST', '/books/', { title: 'Emma', shelf: shelf.url })
    expect(await read('/books/?shelf=20')).toContainEqual(made.body)
    expect(await read('/books/?shelf=2')).not.toContainEqual(made.body)
    await send('DELETE', '/shelves/20/')
    expect(await read('/books/')).not.toContainEqual(made.body)
  })
})

describe('records that are listed under one path and read under another', () => {
  const Comment = z.object({ id: z.int(), body: z.string() })
  const Issue = z.object({ id: z.int(), title: z.string(), labels: z.array(Named) })
  const Draft = Comment.omit({ id: true })
  const keys = z.array(z.union([z.int(), z.string()]))
  const api = {
    issue: get('/repos/:repo/issues/:id', Issue),
    addIssue: write('POST', '/repos/:repo/issues', z.object({ labels: keys }), Issue),
    comments: get('/repos/:repo/issues/:id/comments', z.array(Comment)),
    addComment: write('POST', '/repos/:repo/issues/:id/comments', Draft, Comment),
    removeComment: remove('/repos/:repo/issues/:id/comments/:commentId'),
    comment: get('/repos/:repo/issues/comments/:id', Comment),
    editComment: write('PATCH', '/repos/:repo/issues/comments/:id', Draft, Comment),
    label: get('/repos/:repo/labels/:id', Named),
    labels: get('/repos/:repo/issues/:id/labels', z.array(Named)),
    addLabels: write(
      'POST',
      '/repos/:repo/issues/:id/labels',
      z.object({ labels: keys }),
      z.array(Named),
    ),
    removeLabel: remove('/repos/:repo/issues/:id/labels/:labelId'),
  }

  test('an edit under one path shows under the other', async () => {
    const { read, send } = await open(api)
    const { id } = (await send('POST', '/repos/a/issues/3/comments', { body: 'Hi' })).body
    await send('PATCH', `/repos/a/issues/comments/${id}`, { body: 'Hello' })
    expect(await read('/repos/a/issues/3/comments')).toContainEqual({ id, body: 'Hello' })
    expect(idsOf(await read('/repos/a/issues/4/comments'))).not.toContain(id)
  })

  test('records that were stored apart stay beneath their parents, even with one id', async () => {
    const state = join(tempFolder({}), 'state.json')
    const { comment: _, editComment: __, ...apart } = api
    const before = await open(apart, { state })
    await before.send('POST', '/repos/a/issues/3/comments', { body: 'Three' })
    await before.send('POST', '/repos/a/issues/4/comments', { body: 'Four' })
    await before.server.close()
    const stored = readFileSync(state, 'utf8')
    writeFileSync(state, stored.replaceAll('"comments"', '"repos.issues.comments"'))

    const { read } = await open(api, { state })
    const three = (await read('/repos/a/issues/3/comments')).at(-1)
    const four = (await read('/repos/a/issues/4/comments')).at(-1)
    expect(three.body).toBe('Three')
    expect(four.body).toBe('Four')
    expect(await read(`/repos/a/issues/comments/${four.id}`)).toEqual(four)
  })

  test('ids pick records, which are added and taken out but not deleted', async () => {
    const { read, send } = await open(api)
    const [second, third] = [await read('/repos/a/labels/2'), await read('/repos/a/labels/3')]
    const issue = (await send('POST', '/repos/a/issues', { labels: [2] })).body
    expect(issue.labels).toEqual([second])
    const labels = `/repos/a/issues/${issue.id}/labels`
    expect((await send('POST', labels, { labels: [3] })).body).toEqual([second, third])
    await send('DELETE', `${labels}/2`)
    expect(await read(labels)).toEqual([third])
    expect(await read('/repos/a/labels/2')).toEqual(second)
  })

  test('a name picks its record, and a new name makes one', async () => {
    const { read, send } = await open(api)
    const known = await read('/repos/a/labels/2')
    const { labels } = (await send('POST', '/repos/a/issues', { labels: [known.name, 'Odd'] })).body
    expect(labels).toEqual([known, { id: 26, name: 'Odd' }])
    expect(await read('/repos/a/labels/26')).toEqual({ id: 26, name: 'Odd' })
  })
})

describe('JSON:API relationships', () => {
  const Identifier = z.object({ type: z.string(), id: z.string() })
  const toOne = z.object({ data: Identifier.nullable() })
  const toMany = z.object({ data: z.array(Identifier) })
  const Sale = Identifier.extend({
    attributes: z.object({ note: z.string() }),
    relationships: z.object({ category: toOne, tags: toMany }),
  })
  const api = {
    sales: get('/sales', z.object({ data: z.array(Sale) }), {
      'filter[category]': text,
      'filter[tag]': text,
    }),
    sale: get('/sales/:id', z.object({ data: Sale })),
    setCategory: write('PATCH', '/sales/:id/relationships/category', toOne),
    addTags: write('POST', '/sales/:id/relationships/tags', toMany),
    removeTags: write('DELETE', '/sales/:id/relationships/tags', toMany),
  }

  test('one is set, filtered by and cleared', async () => {
    const { read, send } = await open(api)
    const { id } = (await read('/sales')).data[2]
    await send('PATCH', `/sales/${id}/relationships/category`, {
      data: { type: 'categories', id: 'home' },
    })
    expect(idsOf((await read('/sales?filter[category]=home')).data)).toEqual([id])
    await send('PATCH', `/sales/${id}/relationships/category`, { data: null })
    expect((await read(`/sales/${id}`)).data.relationships.category.data).toBeNull()
  })

  test('a list is added to and taken from', async () => {
    const { read, send } = await open(api)
    const { id, relationships } = (await read('/sales')).data[2]
    const [gift, trip] = ['gift', 'trip'].map((name) => ({ type: 'tags', id: name }))
    await send('POST', `/sales/${id}/relationships/tags`, { data: [gift, trip] })
    await send('DELETE', `/sales/${id}/relationships/tags`, { data: [gift] })
    const [found] = (await read('/sales?filter[tag]=trip')).data
    expect(found.relationships.tags.data).toEqual([...relationships.tags.data, trip])
  })
})

describe('items that are each wrapped', () => {
  test('each holds a listed record, also beneath a parent', async () => {
    const School = Named.extend({ townId: z.int() })
    const Schools = z.object({ data: z.array(z.object({ data: School.optional() })) })
    const { read } = await open({
      town: get('/towns/:id', Named),
      schools: get('/schools', Schools),
      schoolsInTown: get('/towns/:id/schools', Schools),
      school: get('/schools/:id', z.object({ data: School })),
    })
    const second = await read('/schools/2')
    expect((await read('/schools')).data[1]).toEqual(second)
    expect((await read(`/towns/${second.data.townId}/schools`)).data).toContainEqual(second)
  })

  test('the cursor of an edge leads on from its node', async () => {
    const edges = z.array(z.object({ cursor: z.string(), node: Named }))
    const { read } = await open({
      towns: get('/towns', z.object({ edges }), {
        limit: z.coerce.number().optional(),
        after: text,
      }),
      town: get('/towns/:id', Named),
    })
    const [, second, third] = (await read('/towns?limit=3')).edges
    expect(second.node).toEqual(await read('/towns/2'))
    expect((await read(`/towns?limit=1&after=${second.cursor}`)).edges).toEqual([third])
  })
})
