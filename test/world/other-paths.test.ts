import { defineEndpoint } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open } from './open.js'

const Named = z.object({ id: z.int(), name: z.string() })
const Post = z.object({
  id: z.int(),
  slug: z.string(),
  status: z.enum(['draft', 'published']),
  isRead: z.boolean(),
  pinned: z.boolean(),
  blog: z.int(),
  tags: z.array(z.int()),
  seo: z.object({ title: z.string() }),
})
const post = {
  id: 1,
  slug: 'hello',
  status: 'draft',
  isRead: false,
  pinned: true,
  blog: 2,
  tags: [1],
  seo: { title: 'Hello' },
}
const get = (path: string, response: z.ZodType, query = {}) =>
  defineEndpoint({ method: 'GET', path, input: { query }, response })
const text = z.string().optional()
const api = {
  posts: get('/posts', z.array(Post), { blog__name__icontains: text, tags__name: text }),
  post: get('/posts/:id', Post),
  blog: get('/blogs/:id', Named),
  tag: get('/tags/:id', Named),
  remove: defineEndpoint({ method: 'DELETE', path: '/posts/:id', response: z.void() }),
}

async function openWith(more: object) {
  const served = await open({ ...api, ...more })
  served.server.world.replace('posts', [post])
  return served
}

describe('reads', () => {
  const bySlug = get('/posts/by-slug/:slug', Post)

  test('a record opens by another key, until it is deleted', async () => {
    const { read, send, server } = await openWith({ bySlug })
    expect(server.world.resources().map(({ name }) => name)).toEqual(['blogs', 'posts', 'tags'])
    expect(await read('/posts/by-slug/hello')).toEqual(post)
    expect((await read('/posts/by-slug/unknown')).slug).toBe('unknown')
    await send('DELETE', '/posts/1')
    expect((await send('GET', '/posts/by-slug/hello')).status).toBe(404)
  })

  test('a deletion takes no other key with it', async () => {
    const add = defineEndpoint({
      method: 'POST',
      path: '/posts',
      input: { json: Post.pick({ slug: true }) },
      response: Post,
    })
    const { read, send } = await openWith({ bySlug, add })
    const made = await send('POST', '/posts', { slug: 'brief' })
    await send('DELETE', `/posts/${made.body.id}`)
    expect((await send('GET', '/posts/by-slug/brief')).status).toBe(404)
    expect((await read('/posts/by-slug/unknown')).slug).toBe('unknown')
  })

  test('the details of a record show that record', async () => {
    const details = get('/posts/:id/details', Post.extend({ body: z.string() }))
    expect(await (await openWith({ details })).read('/posts/1/details')).toMatchObject(post)
  })

  test('an index in the path is the number in the record', async () => {
    const Issue = z.object({ id: z.int(), number: z.int() })
    const { read } = await open({ issue: get('/issues/:index', Issue) })
    expect((await read('/issues/7')).number).toBe(7)
  })

  test('the transfers of an account are those with a part that comes from it or goes to it', async () => {
    const Split = z.object({ source_id: z.int(), destination_id: z.int().nullable() })
    const Transfer = z.object({
      id: z.int(),
      attributes: z.object({ splits: z.array(Split).min(1) }),
    })
    const { read } = await open({
      account: get('/accounts/:id', Named),
      transfers: get('/transfers', z.array(Transfer)),
      transfer: get('/transfers/:id', Transfer),
      ofAccount: get('/accounts/:id/transfers', z.array(Transfer)),
    })
    const all: z.infer<typeof Transfer>[] = await read('/transfers')
    const id = all[0]?.attributes.splits[0]?.destination_id
    const its = all.filter((it) => it.attributes.splits.flatMap(Object.values).includes(id))
    expect(id).toBeLessThanOrEqual(25)
    expect(await read(`/accounts/${id}/transfers`)).toEqual(its)
  })

  test('a direction alone sorts by age, where the ids do not tell it', async () => {
    const Note = z.object({ id: z.uuid(), createdAt: z.iso.datetime() })
    const { read } = await open({ notes: get('/notes', z.array(Note), { order: text }) })
    const notes: z.infer<typeof Note>[] = await read('/notes?order=desc')
    const moments = notes.map(({ createdAt }) => Date.parse(createdAt))
    expect(moments).toEqual(moments.toSorted((a, b) => b - a))
  })

  test('a filter follows a bare key to the record that it names', async () => {
    const { read, server } = await openWith({})
    server.world.update('blogs', 2, { name: 'Gardening' })
    server.world.update('tags', 1, { name: 'roses' })
    expect(idsOf(await read('/posts?blog__name__icontains=garden&tags__name=roses'))).toEqual([1])
    expect(await read('/posts?blog__name__icontains=zzz')).toEqual([])
  })
})

describe('writes', () => {
  test.each([
    ['/posts/publish/:id', { status: 'published' }],
    ['/posts/:id/toggle-pin', { pinned: false }],
    ['/posts/:id/mark-as-read', { isRead: true }],
  ])('PUT %s sets %o', async (path, values) => {
    const { read, send } = await openWith({
      write: defineEndpoint({ method: 'PUT', path, response: z.void() }),
    })
    await send('PUT', path.replace(':id', '1'))
    expect(await read('/posts/1')).toEqual({ ...post, ...values })
  })

  test('a verb takes the new value from its query', async () => {
    const input = { query: { status: Post.shape.status } }
    const write = defineEndpoint({
      method: 'PUT',
      path: '/posts/:id/status',
      input,
      response: Post,
    })
    const { send } = await openWith({ write })
    expect((await send('PUT', '/posts/1/status?status=published')).body.status).toBe('published')
  })

  test('a write to a part may answer with the whole record', async () => {
    const input = { json: Post.shape.seo }
    const write = defineEndpoint({ method: 'PUT', path: '/posts/:id/seo', input, response: Post })
    const { send } = await openWith({ write })
    expect((await send('PUT', '/posts/1/seo', { title: 'Hi' })).body.seo).toEqual({ title: 'Hi' })
  })

  test('a path adds an item to a list, and takes it out', async () => {
    const path = '/posts/:id/tags/:tagId'
    const { read, send } = await openWith({
      add: defineEndpoint({ method: 'PUT', path, response: z.void() }),
      take: defineEndpoint({ method: 'DELETE', path, response: z.void() }),
    })
    await send('PUT', '/posts/1/tags/5')
    await send('DELETE', '/posts/1/tags/1')
    expect((await read('/posts/1')).tags).toEqual([5])
    expect((await send('GET', '/tags/1')).status).toBe(200)
  })

  test('a value is kept even if only the parent shows it', async () => {
    const Item = Named.extend({ listId: z.int() })
    const json = z.object({ note: z.string() })
    const { read, send } = await open({
      list: get('/lists/:id', Named.extend({ items: z.array(Item.extend(json.shape)) })),
      item: get('/items/:id', Item),
      edit: defineEndpoint({
        method: 'PATCH',
        path: '/items/:id',
        input: { json },
        response: Item,
      }),
    })
    const { body } = await send('PATCH', '/items/1', { note: 'Two litres' })
    expect((await read(`/lists/${body.listId}`)).items[0].note).toBe('Two litres')
  })

  test('a path moves a record to another parent', async () => {
    const move = defineEndpoint({
      method: 'POST',
      path: '/blogs/:blogId/posts/:id',
      response: Post,
    })
    const { read, send } = await openWith({ move })
    await send('POST', '/blogs/5/posts/1')
    expect((await read('/posts/1')).blog).toBe(5)
  })

  test('a POST creates where the path of a list ends in a parameter', async () => {
    const path = '/rows/:table'
    const { read, send } = await open({
      list: get(path, z.array(Named)),
      read: get(`${path}/:id`, Named),
      add: defineEndpoint({
        method: 'POST',
        path,
        input: { json: Named.omit({ id: true }) },
        response: z.void(),
      }),
    })
    await send('POST', '/rows/hats', { name: 'Cap' })
    expect((await read('/rows/hats')).at(-1).name).toBe('Cap')
  })
})
