import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { open } from './open.js'

const Issue = z.object({ id: z.int(), labels: z.array(z.string()), locked: z.boolean() })
const Labels = z.array(z.object({ name: z.string(), color: z.string() }))
const Names = Issue.pick({ labels: true })
const endpoint = (method, path, response, json?) =>
  defineEndpoint({ method, path, response, input: json && { json } })
const api = {
  issue: endpoint('GET', '/issues/:id', Issue),
  create: endpoint('POST', '/issues', Issue, Names),
  labels: endpoint('GET', '/issues/:id/labels', Labels),
  add: endpoint('POST', '/issues/:id/labels', Labels, Names),
  set: endpoint('PUT', '/issues/:id/labels', Labels, z.array(z.string())),
  clear: endpoint('DELETE', '/issues/:id/labels', z.void()),
  remove: endpoint('DELETE', '/issues/:id/labels/:name', Labels),
  lock: endpoint('PUT', '/issues/:id/lock', z.void()),
  isLocked: defineEndpoint({
    method: 'GET',
    path: '/issues/:id/lock',
    status: 204,
    response: z.void(),
    errors: { 404: z.object({ message: z.string() }) },
  }),
}

const namesOf = (labels: { name: string }[]) => labels.map(({ name }) => name)

async function withIssue(options?) {
  const server = await open(api, options)
  const { id } = (await server.send('POST', '/issues', { labels: ['bug'] })).body
  return { ...server, path: `/issues/${id}` }
}

test.each([
  ['POST', '', { labels: ['urgent', 'bug'] }, ['bug', 'urgent']],
  ['PUT', '', ['docs'], ['docs']],
  ['DELETE', '/bug', undefined, []],
])(
  '%s of names changes the record above, and answers with all',
  async (method, rest, body, names) => {
    const { send, read, path } = await withIssue()
    expect(namesOf((await send(method, `${path}/labels${rest}`, body)).body)).toEqual(names)
    expect((await read(path)).labels).toEqual(names)
    expect(namesOf(await read(`${path}/labels`))).toEqual(names)
  },
)

test('a name that the record lacks is a 404, and a DELETE of the list takes all', async () => {
  const { send, read, path } = await withIssue()
  expect((await send('DELETE', `${path}/labels/docs`)).status).toBe(404)
  await send('DELETE', `${path}/labels`)
  expect((await read(path)).labels).toEqual([])
})

test('a generated record agrees with its list, unless the two are said to be unrelated', async () => {
  const { read } = await open(api)
  expect(namesOf(await read('/issues/1/labels'))).toEqual((await read('/issues/1')).labels)
  const apart = await withIssue({
    world: { resources: { issues: { references: { labels: false } } } },
  })
  expect(await apart.read(`${apart.path}/labels`)).toEqual([])
})

test('a GET beside a verb says by its status whether that was done', async () => {
  const { send, get, path } = await withIssue()
  expect((await get(`${path}/lock`)).status).toBe(404)
  await send('PUT', `${path}/lock`)
  expect((await get(`${path}/lock`)).status).toBe(204)
})

test('a refused write leaves none of the tags that it named', async () => {
  const Tag = z.object({ id: z.int(), name: z.string() })
  const Page = z.object({ id: z.string(), slug: z.string(), tags: z.array(Tag) })
  const json = z.object({ slug: z.string(), tags: z.array(z.string()) })
  const errors = { 409: z.object({ message: z.string() }) }
  const { read, send } = await open(
    {
      tags: defineEndpoint({ method: 'GET', path: '/tags', response: z.array(Tag) }),
      tag: defineEndpoint({ method: 'GET', path: '/tags/:id', response: Tag }),
      pages: defineEndpoint({ method: 'GET', path: '/pages', response: z.array(Page) }),
      put: defineEndpoint({
        method: 'PUT',
        path: '/pages/:id',
        status: 201,
        input: { json },
        response: Page,
        errors,
      }),
    },
    { strictIds: true },
  )
  const [{ slug }] = await read('/pages')
  expect((await send('PUT', '/pages/new', { slug, tags: ['fresh'] })).status).toBe(409)
  expect(await read('/tags')).toHaveLength(25)
  expect((await send('PUT', '/pages/new', { slug: 'free', tags: ['fresh'] })).body.slug).toBe(
    'free',
  )
  expect(await read('/tags')).toHaveLength(26)
})
