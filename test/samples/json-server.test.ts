import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { inProject } from '../support/files.js'
import { serve } from '../support/server.js'
import { loadFile } from './support.js'

const db = {
  posts: [
    { id: 1, title: 'Json server', views: 10, author: { name: 'ann' }, tags: ['a', 'b'], ok: true },
    { id: 2, title: 'apple pie', views: 5, author: { name: 'bob' }, tags: ['b'], note: null },
    { id: 5, title: 'Zed, x', views: 100, createdAt: '2024-05-01T10:00:00Z' },
  ],
  comments: Array.from({ length: 25 }, (_, index) => ({
    id: index + 1,
    body: `Comment ${index + 1}`,
    postId: 1 + (index % 2),
  })),
  users: [
    { id: 'a1', email: 'ada@example.com', password: 'pw', role: 'guest' },
    { id: 'b2', email: 'bob@example.com', password: 'PW', role: 'admin' },
  ],
  blogCategories: [{ id: 7, name: 'News', userId: 'a1' }],
  todos: [],
  sessions: [],
  login: { token: 'abc' },
  me: { id: 'b2', email: 'bob@example.com' },
  data: [{ id: 1, items: [{ id: 2 }] }],
  search: [{ id: 1, term: 'a' }],
  words: ['a', 'b'],
  profile: { name: 'Ada', address: { city: 'Oslo' } },
  cart: { items: [{ id: 1, count: 2 }] },
  settings: {},
}

const READS = `
  /login /me /data /data/1 /search /search/1 /users/me /posts/
  /posts /posts/2 /posts/9 /posts/x /users/a1 /profile /cart /settings /words /todos /db /comments
  /comments?_page=1 /comments?_page=2 /comments?_page=3&_limit=7&postId=1 /comments?_page=9
  /comments?_limit=3 /comments?_start=20&_end=22 /comments?_start=2&_limit=2 /comments?_end=-20
  /comments?_start=20 /posts?_page=1 /posts?_sort=title /posts?_sort=views&_order=DESC
  /posts?_sort=author.name&_order=desc /comments?_sort=postId,id&_order=desc,asc /posts?_sort=no
  /posts?unknown=1 /posts?title= /posts?title=apple /posts?title=Zed,%20x /posts?id=1&id=5
  /posts?id=1,2 /posts?id[]=1&id[]=5 /posts?tags=b /posts?tags_like=a /posts?tags.0=a /posts?ok=true
  /posts?ok_ne=true /posts?note=null /posts?id_ne=1&id_ne=2 /posts?views_gte=10&views_lte=99
  /posts?title_gte=Z /posts?createdAt_gte=2024-01-01 /posts?title_like=^j&title_like=pie
  /posts?title_like=zed|APPLE /posts?author.name=bob /posts?q=ANN /posts?q=pie%20apple /posts?q=10
  /posts?q= /users?email=ada@example.com&password=pw /users?email=ada@example.com&password=PW
  /posts?_embed=comments /posts/1?_embed=comments&_embed=todos /posts/1?_embed=nothing
  /comments?_expand=post&_limit=2 /comments/2?_expand=post /users?_embed=blogCategories
  /blogCategories/7?_expand=user /posts/2/comments?_sort=id&_order=desc&_limit=2 /posts/77/comments
`

const WRITES: [string, unknown?][] = [
  ['POST /posts', { title: 7, extra: { deep: [1] } }],
  ['POST /posts', { id: 50 }],
  ['POST /posts', {}],
  ['GET /posts?extra.deep=1'],
  ['PUT /posts/2', { id: 9, only: true }],
  ['PUT /posts/88', {}],
  ['PATCH /posts/1', { author: { age: 3 }, views: null }],
  ['PATCH /posts/88', {}],
  ['DELETE /posts/88'],
  ['DELETE /posts/1'],
  ['GET /posts/1'],
  ['DELETE /posts/51'],
  ['POST /posts', {}],
  ['POST /todos', { text: 'a', done: false }],
  ['POST /todos', { text: 'b', done: true }],
  ['GET /todos?done=true'],
  ['POST /users', { id: 'c3', email: 'cy@example.com', password: 'x' }],
  ['GET /users?password=x'],
  ['POST /users/a1/blogCategories', { name: 'Art' }],
  ['PATCH /profile', { address: { zip: 1 } }],
  ['PUT /cart', { items: [] }],
  ['POST /settings', { dark: true }],
  ['POST /sessions', { email: 'ada@example.com', password: 'wrong' }],
  ['DELETE /sessions/1'],
  ['PUT /login', { email: 'ada@example.com', password: 'pw' }],
  ['POST /search', { term: 'b' }],
  ['GET /db'],
]

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}

async function startJsonServer(file: string) {
  const port = await freePort()
  const program = inProject('node_modules/.bin/json-server')
  const child = spawn(process.execPath, [program, file, '-q', '-H', '127.0.0.1', '-p', `${port}`])
  onTestFinished(async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit')
  })
  const url = `http://127.0.0.1:${port}`
  await expect.poll(() => fetch(`${url}/db`), { timeout: 20_000 }).toMatchObject({ ok: true })
  return url
}

async function play(origin: string, call: string, json?: unknown) {
  const [method, path] = call.split(' ')
  const headers = json ? { 'content-type': 'application/json' } : undefined
  const response = await fetch(origin + path, { method, headers, body: JSON.stringify(json) })
  // Only the headers that the real program sends, and the place only of a new record.
  const names = ['x-total-count', 'link', ...(call === 'POST /settings' ? [] : ['location'])]
  const sent = names.map((name) => [name, response.headers.get(name)?.replaceAll(origin, '')])
  const withValues = Object.fromEntries(sent.filter(([, value]) => value))
  return { status: response.status, body: await response.json(), headers: withValues }
}

test('the same requests get the same answers from json-server 0.17 and from the mock', async () => {
  const { api, path } = await loadFile('db.json', db)
  const { server, warnings } = await serve(api)
  const real = await startJsonServer(path)
  const reads = READS.trim().split(/\s+/)
  const calls = [...reads.map((target): [string] => [`GET ${target}`]), ...WRITES]
  for (const [call, json] of calls) {
    const expected = await play(real, call, json)
    const { status, body, headers } = await play(server.url, call, json)
    expect.soft(status, call).toBe(expected.status)
    expect.soft(body, call).toEqual(expected.body)
    expect.soft(headers, call).toMatchObject(expected.headers)
  }
  expect(warnings).toEqual([])
})
