import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runCli, serveCli } from '../support/cli.js'
import { linkPackages, tempFolder } from '../support/files.js'
import { serve } from '../support/server.js'
import { load } from '../support/sources.js'
import { loadFile, withJson } from './support.js'

const first = { id: 1, title: `${'a'.repeat(40)}!`, views: 10 }
const second = { id: 2, title: 'b', views: 20 }
const comment = { id: 1, postId: 2 }
const db = { posts: [first, second], comments: [comment], tags: [{ id: 'x' }] }

const serveDb = async () => serve((await loadFile('db.json', db)).api)

test.each([
  ['/posts?views_gt=10', [second]],
  ['/posts?views:lt=20', [first]],
  ['/posts?views:in=5,20', [second]],
  ['/posts?title:contains=A!', [first]],
  ['/posts?title:startsWith=B', [second]],
  ['/posts?title:endsWith=!', [first]],
  ['/posts?logged_in=true', [first, second]],
  ['/posts?_where={"or":[{"views":{"gt":10}},{"title":{"eq":"c"}}]}', [second]],
  ['/posts?_where={"views":{"in":[10,20],"ne":20}}&title=b', [first]],
  ['/posts?_sort=-views', [second, first]],
  ['/comments?_embed=post', [{ ...comment, post: second }]],
  [
    '/posts?_page=2&_per_page=1',
    { first: 1, prev: 1, next: null, last: 2, pages: 2, items: 2, data: [second] },
  ],
])('%s is read as version 1 reads it', async (path, expected) => {
  expect((await (await serveDb()).get(path)).body).toEqual(expected)
})

test('a pattern that is slow or broken does no harm', async () => {
  const { get } = await serveDb()
  expect((await get(`/posts?title_like=${encodeURIComponent('^(a+)+$')}`)).body).toEqual([])
  expect((await get('/posts?title_like=(')).status).toBe(400)
})

test('new records get ids like the others, and a taken id is a conflict', async () => {
  const { post, ask } = await serveDb()
  expect((await post('/tags', {})).body.id).toMatch(/^\w{7}$/)
  expect((await post('/posts/1/comments', {})).body).toEqual({ id: 2, postId: 1 })
  expect((await post('/posts', { id: 1 })).status).toBe(409)
  const form = await ask('/posts', { method: 'POST', body: new URLSearchParams({ title: 'c' }) })
  expect(form.body).toEqual({ id: 3, title: 'c' })
})

test('tests hold the records through the world, and each scope has its own', async () => {
  const { server, get } = await serveDb()
  server.world.create('posts', { title: 'c' })
  server.world.update('posts', 2, { views: 0 })
  expect(server.world.list('posts')).toEqual([
    first,
    { ...second, views: 0 },
    { id: 3, title: 'c' },
  ])
  expect((await get('/posts', { 'x-mockdash-scope': 'other' })).body).toEqual(db.posts)
})

test('the file is never changed, and --state keeps the writes', async () => {
  const cwd = tempFolder({ 'db.json': db })
  const before = readFileSync(join(cwd, 'db.json'), 'utf8')
  const args = ['db.json', '--state', 'state.json']
  const earlier = await serveCli(args, { cwd })
  await fetch(`${earlier.url}/posts`, withJson('POST', { id: 'odd', extra: true }))
  earlier.child.kill()
  await earlier.exited
  const { url } = await serveCli(args, { cwd })
  expect(await (await fetch(`${url}/posts/odd`)).json()).toEqual({ id: 'odd', extra: true })
  expect(readFileSync(join(cwd, 'db.json'), 'utf8')).toBe(before)
})

test.each([
  ['generate', 'api.ts'],
  ['export', 'api.json'],
])('what %s writes serves the same records', async (command, output) => {
  const cwd = tempFolder({ 'db.json': db })
  linkPackages(cwd, ['zod'])
  expect(await runCli([command, 'db.json', '-o', output], { cwd })).toMatchObject({ code: 0 })
  const { get } = await serve((await load(join(cwd, output))).api)
  expect((await get('/posts')).body).toEqual(db.posts)
  expect((await get('/posts/3')).status).toBe(404)
})

test('a file of any name is taken where it is named, but not from a folder', async () => {
  expect((await loadFile('blog.json', db)).names).toContain('listPosts')
  await expect(load(tempFolder({ 'db.json': db }))).rejects.toThrow('holds no API')
})

test('bad input is named by its place', async () => {
  await expect(loadFile('db.json', { count: 3 })).rejects.toThrow('db.json#/count: must be a list')
  await expect(loadFile('db.json', { 'a/b': [] })).rejects.toThrow('#/a~1b: cannot be a path')
  const deep = `{"a":${'['.repeat(300)}${']'.repeat(300)}}`
  await expect(loadFile('db.json', deep)).rejects.toThrow('limit of 256')
  const { warnings } = await loadFile('db.json', { posts: [first, first] })
  expect(warnings[0]?.place).toContain('#/posts/1/id')
})

test.each(['views', '{"views":10}', '{"or":[1]}'])('_where=%s is refused', async (where) => {
  const { status, body } = await (await serveDb()).get(`/posts?_where=${where}`)
  expect(status).toBe(400)
  expect(JSON.stringify(body)).toContain('_where must be JSON with operators')
})

test('a list at the top of a file is told how to become a collection', async () => {
  await expect(loadFile('db.json', [first])).rejects.toThrow('{ "posts": […] }')
})
