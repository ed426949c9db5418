import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createApiClient, defineEndpoint, defineService, defineStream } from 'mockdash'
import { describe, expect, test } from 'vitest'
import { WebSocket } from 'ws'
import * as z from 'zod'
import { runCli } from '../support/cli.js'
import { inProject, tempFolder } from '../support/files.js'
import { openSocket } from '../support/server.js'
import { blog, Post, route, User } from './blog.js'
import { idsOf, open } from './open.js'

async function openBlog(api: object = blog, options = {}) {
  const served = await open(api, options)
  const ann = await served.server.signIn('ann@example.com')
  const bob = await served.server.signIn('bob@example.com')
  const call = async (text: string, who?: Record<string, string>, json?: unknown) => {
    const [method, path] = text.split(' ')
    return (await served.send(method, path, json, who)).body
  }
  return { ...served, ann, bob, call }
}

test('a like is the caller’s alone, counts once, and is no edit', async () => {
  const { call, ann, bob } = await openBlog()
  const { likesCount, updatedAt } = await call('GET /posts/1')
  await call('POST /posts/1/like', ann)
  const liked = { liked: true, likesCount: likesCount + 1, updatedAt }
  expect(await call('POST /posts/1/like', ann)).toMatchObject(liked)
  expect(await call('GET /posts/1', bob)).toMatchObject({ ...liked, liked: false })
  expect(await call('DELETE /posts/1/like', bob)).toMatchObject({ ...liked, liked: false })
  expect(await call('GET /posts/1')).toMatchObject({ ...liked, liked: false })
  expect(await call('DELETE /posts/1/like', ann)).toMatchObject({ liked: false, likesCount })
})

test('an embedded record has the caller’s flag', async () => {
  const { call, ann, bob } = await openBlog()
  const { author } = await call('GET /posts/1')
  await call(`PUT /users/${author.id}/follow`, ann)
  expect((await call('GET /posts/1', ann)).author.following).toBe(true)
  expect((await call('GET /posts/1', bob)).author.following).toBe(false)
})

test('generated flags, counts and lists agree', async () => {
  const { read } = await open(blog)
  const users = await read('/users')
  for (const user of users) {
    const followers = idsOf(await read(`/users/${user.id}/followers`))
    expect(followers).toHaveLength(user.followersCount)
    expect(followers.includes(1)).toBe(user.following)
    expect(followers).not.toContain(user.id)
    expect(await read(`/users/${user.id}/following`)).toHaveLength(user.followingCount)
  }
  expect(users[0].followingCount).toBe(5)
  expect(await read('/me/bookmarks')).toHaveLength(5)
  expect((await read('/feed')).length).toBeGreaterThan(0)
})

test.each([1, 3, 26])('deleting user %i takes them out of all counts', async (id) => {
  const { call, ann } = await openBlog({ ...blog, removeUser: route('DELETE /users/:id') })
  await call('POST /posts/7/like', ann)
  await call('PUT /users/2/follow', ann)
  await call('PUT /users/26/follow')
  await call(`DELETE /users/${id}`)
  for (const post of await call('GET /posts')) {
    expect(await call(`GET /posts/${post.id}/likes`)).toHaveLength(post.likesCount)
  }
  for (const user of await call('GET /users')) {
    expect(await call(`GET /users/${user.id}/followers`)).toHaveLength(user.followersCount)
    expect(await call(`GET /users/${user.id}/following`)).toHaveLength(user.followingCount)
  }
})

test('lists show what a user has switched on, and who has', async () => {
  const { call, ann, bob } = await openBlog()
  const { id, username } = await call('GET /me', ann)
  await call('POST /posts/7/like', ann)
  for (const filter of [`likedBy=${id}`, `likedBy=${username}`]) {
    expect(idsOf(await call(`GET /posts?${filter}`, bob))).toEqual([7])
  }
  expect(idsOf(await call('GET /posts?liked=true', ann))).toEqual([7])
  expect(await call('GET /posts?liked=true', bob)).toEqual([])
  expect(await call('GET /posts?likedBy=nobody')).toEqual([])
  expect(idsOf(await call('GET /posts/7/likes'))).toContain(id)
})

test('a feed has the posts of those whom the caller follows', async () => {
  const { call, ann, bob } = await openBlog()
  const post = await call('POST /posts', bob, { title: 'Hello' })
  expect(post).toMatchObject({ liked: false, likesCount: 0 })
  expect(await call('GET /feed', ann)).toEqual([])
  await call(`PUT /users/${post.author.id}/follow`, ann)
  expect(idsOf(await call('GET /feed', ann))).toEqual([post.id])
  expect(await call('GET /me', ann)).toMatchObject({ followingCount: 1, followersCount: 0 })
  expect(await call('GET /me', bob)).toMatchObject({ followingCount: 0, followersCount: 1 })
})

test('"my" lists have what the caller wrote', async () => {
  const input = { query: { mine: z.boolean().optional() } }
  const posts = route('GET /posts', z.array(Post), { input })
  const { call, ann, bob } = await openBlog({
    ...blog,
    posts,
    own: route('GET /me/posts', z.array(Post)),
  })
  const { id } = await call('POST /posts', ann, { title: 'Mine' })
  for (const path of ['/posts?mine=true', '/me/posts']) {
    expect(idsOf(await call(`GET ${path}`, ann))).toEqual([id])
    expect(await call(`GET ${path}`, bob)).toEqual([])
  }
  expect(await call('GET /posts?mine=false', bob)).toHaveLength(26)
})

test('a switch with no flag is read by its status, within its scope', async () => {
  const { call, get, ann } = await openBlog()
  const status = async (headers) => (await get('/me/bookmarks/1', headers)).status
  expect(await status(ann)).toBe(404)
  await call('PUT /me/bookmarks/1', ann)
  expect(await status(ann)).toBeLessThan(300)
  expect(idsOf(await call('GET /me/bookmarks', ann))).toEqual([1])
  await call('PUT /me/bookmarks/1')
  expect(await status({ 'x-mockdash-scope': 'other' })).toBe(404)
})

test('a flag that is sent with a record turns the sender’s switch', async () => {
  const { call, ann } = await openBlog()
  const { id } = await call('POST /posts', ann, { title: 'Mine', liked: true })
  expect(await call(`GET /posts/${id}`, ann)).toMatchObject({ liked: true, likesCount: 1 })
  expect(await call(`GET /posts/${id}`)).toMatchObject({ liked: false, likesCount: 1 })
  const edited = await call(`PATCH /posts/${id}`, ann, { liked: false })
  expect(edited).toMatchObject({ liked: false, likesCount: 0 })
})

test('a fixture is served as it is to the default user', async () => {
  const { call, server, ann } = await openBlog()
  server.world.replace('posts', [{ id: 1, liked: true, likesCount: 40 }])
  expect(await call('GET /posts/1')).toMatchObject({ liked: true, likesCount: 40 })
  expect(await call('GET /posts/1', ann)).toMatchObject({ liked: false, likesCount: 40 })
  expect(await call('DELETE /posts/1/like')).toMatchObject({ liked: false, likesCount: 39 })
})

test('likes go with their record, and with a reset of its resource', async () => {
  const { call, send, server, ann } = await openBlog()
  await call('POST /posts/1/like', ann)
  await call('POST /posts/2/like', ann)
  await call('DELETE /posts/1')
  expect((await send('POST', '/posts/1/like')).status).toBe(404)
  server.world.create('posts', { id: 1 })
  expect(idsOf(await call('GET /posts?liked=true', ann))).toEqual([2])
  server.world.reset('posts')
  expect(await call('GET /posts?liked=true', ann)).toEqual([])
})

test('switches outlast a restart', async () => {
  const state = join(tempFolder({}), 'state.json')
  const first = await openBlog(blog, { state })
  const liked = await first.call('POST /posts/1/like', first.ann)
  await first.server.close()
  expect(readFileSync(state, 'utf8')).toContain('switches of posts')
  const { call, ann, bob, warnings } = await openBlog(blog, { state })
  expect(await call('GET /posts/1', ann)).toEqual(liked)
  expect((await call('GET /posts/1', bob)).liked).toBe(false)
  expect(warnings).toEqual([])
})

test('each listener on a socket hears of a like with their own flag', async () => {
  const events = defineStream({ path: '/live', transport: 'websocket', server: [Post] })
  const { server, call, ann, bob } = await openBlog(
    { ...blog, events },
    { streamInterval: 600_000 },
  )
  const sockets = []
  for (const headers of [ann, bob]) {
    const socket = await openSocket(`${server.url}/live`, [], { headers })
    await socket.next()
    sockets.push(socket)
  }
  const { likesCount } = await call('POST /posts/7/like', ann)
  expect(await sockets[0].next()).toMatchObject({ id: 7, liked: true, likesCount })
  expect(await sockets[1].next()).toMatchObject({ id: 7, liked: false, likesCount })
})

test.each(['jsonrpc', 'endpoint-libs'] as const)(
  'calls over %s turn switches',
  async (protocol) => {
    let code = 0
    const call = (params, response) => defineEndpoint({ code: ++code, params, response })
    const postId = z.int()
    const endpoints = {
      Login: call({ email: z.email(), password: z.string() }, z.object({ token: z.string() })),
      ListUsers: call({}, z.array(User)),
      ListPosts: call({}, z.array(Post)),
      GetPost: call({ postId }, Post),
      LikePost: call({ postId }, z.object({ liked: z.boolean(), count: z.int() })),
      UnlikePost: call({ postId }, z.object({})),
      IsPostLiked: call({ postId }, z.boolean()),
      ListMyLikedPosts: call({}, z.array(Post)),
      ToggleFollow: call({ userId: z.int() }, z.object({ following: z.boolean() })),
      ListFollowers: call({ userId: z.int() }, z.array(User)),
      GetFeed: call({}, z.array(Post)),
    }
    const api = { rpc: defineService({ path: '/rpc', protocol, endpoints }) }
    const { server } = await open(api)
    const connect = () =>
      createApiClient({ apiSchema: api, baseURL: server.url, WebSocket, transport: 'websocket' })
        .call.rpc
    const [ann, stranger] = [connect(), connect()]
    await ann.Login({ email: 'ann@example.com', password: 'secret' })
    const { likesCount, author } = await ann.GetPost({ postId: 2 })
    expect(await ann.LikePost({ postId: 2 })).toEqual({ liked: true, count: likesCount + 1 })
    expect(await ann.IsPostLiked({ postId: 2 })).toBe(true)
    expect(await stranger.IsPostLiked({ postId: 2 })).toBe(false)
    expect(idsOf(await ann.ListMyLikedPosts({}))).toEqual([2])
    await ann.UnlikePost({ postId: 2 })
    expect(await ann.ListMyLikedPosts({})).toEqual([])

    const user = { userId: author.id }
    expect(await ann.ToggleFollow(user)).toEqual({ following: true })
    expect(idsOf(await ann.ListFollowers(user))).toContain(26)
    expect(idsOf(await ann.GetFeed({}))).toContain(2)
    expect(await ann.ToggleFollow(user)).toEqual({ following: false })
  },
)

describe('other habits', () => {
  const Song = z.object({
    id: z.int(),
    isFavorite: z.boolean(),
    stats: z.object({ favorites: z.int() }),
  })
  const songs = { list: route('GET /songs', z.array(Song)), read: route('GET /songs/:id', Song) }
  const withId = { input: { json: z.object({ songId: z.int() }) } }
  const withFlag = { input: { json: z.object({ favorite: z.boolean() }) } }

  test.each([
    ['POST /songs/:id/favourite', 'POST /songs/:id/unfavourite', {}],
    ['POST /songs/:id/favorites', 'DELETE /songs/:id/favorites', {}],
    ['PUT /songs/favorite/:id', 'PUT /songs/unfavorite/:id', {}],
    ['POST /favorites/:songId', 'DELETE /favorites/:songId', {}],
    ['POST /favorites/add', 'POST /favorites/remove', withId],
    ['POST /songs/:id/toggle-favorite', undefined, {}],
    ['POST /songs/:id/favorite', undefined, { summary: 'Favorite or unfavorite a song' }],
    ['PUT /songs/:id/favorite', undefined, withFlag],
  ])('%s', async (on, off, more) => {
    const api = {
      ...songs,
      on: route(on, z.void(), more),
      ...(off && { off: route(off, z.void(), more) }),
    }
    const { send, read } = await open(api)
    const before = await read('/songs/1')
    const turn = async (text: string, favorite: boolean) => {
      const [method, path] = text.replace(/:\w+/, '1').split(' ')
      await send(method, path, { songId: 1, favorite })
      return read('/songs/1')
    }
    const favorites = before.stats.favorites + 1
    expect(await turn(on, true)).toEqual({ id: 1, isFavorite: true, stats: { favorites } })
    expect(await turn(off ?? on, false)).toEqual(before)
  })

  test('a list of user ids gains and loses the caller', async () => {
    const Note = z.object({ id: z.int(), likes: z.array(z.int()), likeCount: z.int() })
    const { call, server, ann } = await openBlog({
      me: blog.me,
      user: blog.user,
      read: route('GET /notes/:id', Note),
      like: route('PUT /notes/:id/like', Note),
      unlike: route('PUT /notes/:id/unlike', Note),
    })
    const generated = await call('GET /notes/1')
    expect(generated.likes).toHaveLength(generated.likeCount)
    server.world.replace('notes', [{ id: 1, likes: [1, 9] }])
    const { id } = await call('GET /me', ann)
    expect(await call('PUT /notes/1/like', ann)).toEqual({ id: 1, likes: [1, 9, id], likeCount: 3 })
    expect(await call('PUT /notes/1/unlike')).toEqual({ id: 1, likes: [9, id], likeCount: 2 })
  })

  test('a block that moves a status is the same for everybody', async () => {
    const Account = z.object({
      id: z.int(),
      email: z.email(),
      status: z.enum(['active', 'blocked']),
    })
    const { call, ann, bob } = await openBlog({
      me: route('GET /me', Account),
      read: route('GET /users/:id', Account),
      block: route('POST /users/:id/block', Account),
      unblock: route('POST /users/:id/unblock', Account),
    })
    await call('POST /users/1/block', ann)
    expect((await call('GET /users/1', bob)).status).toBe('blocked')
  })

  test('profiles that go by name are followed, and their articles fill the feed', async () => {
    const Profile = z.object({ username: z.string(), bio: z.string(), following: z.boolean() })
    const Me = z.object({
      email: z.email(),
      token: z.string(),
      username: z.string(),
      bio: z.string(),
    })
    const Article = z.object({
      slug: z.string(),
      title: z.string(),
      favorited: z.boolean(),
      author: Profile,
    })
    const page = z.object({ articles: z.array(Article), articlesCount: z.int() })
    const [one, profile] = [z.object({ article: Article }), z.object({ profile: Profile })]
    const { call, ann, bob } = await openBlog({
      me: route('GET /user', z.object({ user: Me })),
      profile: route('GET /profiles/:username', profile),
      follow: route('POST /profiles/:username/follow', profile),
      unfollow: route('DELETE /profiles/:username/follow', profile),
      list: route('GET /articles', page, {
        input: { query: { favorited: z.string().optional() } },
      }),
      feed: route('GET /articles/feed', page),
      write: route('POST /articles', one, { input: { json: z.object({ title: z.string() }) } }),
      read: route('GET /articles/:slug', one),
      favorite: route('POST /articles/:slug/favorite', one),
    })
    const { article } = await call('POST /articles', bob, { title: 'Hello' })
    const followed = await call(`POST /profiles/${article.author.username}/follow`, ann)
    expect(followed.profile.following).toBe(true)
    const only = { articles: [{ slug: 'hello' }], articlesCount: 1 }
    expect(await call('GET /articles/feed', ann)).toMatchObject(only)
    await call('POST /articles/hello/favorite', ann)
    const { username } = (await call('GET /user', ann)).user
    expect(await call(`GET /articles?favorited=${username}`)).toMatchObject(only)
  })
})

describe('corrections', () => {
  const Joke = z.object({ id: z.int(), text: z.string(), amused: z.boolean(), laughs: z.int() })
  const api = {
    ...blog,
    jokes: route('GET /jokes', z.array(Joke), { input: { query: { fan: z.string().optional() } } }),
    joke: route('GET /jokes/:id', Joke),
    cheer: route('POST /jokes/:id/cheer', Joke),
    best: route('GET /me/best', z.array(Joke)),
  }
  const operations = {
    cheer: { switch: { name: 'cheer', does: 'toggle' } },
    best: { switch: { name: 'cheer', does: 'listRecords' } },
    jokes: { switch: { name: 'cheer', does: 'filter', parameter: 'fan' } },
  }

  test('make a switch of any verb', async () => {
    const resources = { jokes: { switches: { cheer: { flag: 'amused', count: 'laughs' } } } }
    const { call, ann, bob } = await openBlog(api, { world: { operations, resources } })
    const { laughs } = await call('GET /jokes/1')
    expect(await call('POST /jokes/1/cheer', ann)).toMatchObject({
      amused: true,
      laughs: laughs + 1,
    })
    expect((await call('GET /jokes/1', bob)).amused).toBe(false)
    expect(idsOf(await call('GET /me/best', ann))).toEqual([1])
    expect(idsOf(await call('GET /jokes?fan=me', ann))).toEqual([1])
  })

  test('make a like the same for everybody', async () => {
    const world = { resources: { posts: { switches: { like: false } } } }
    const { call, ann, bob } = await openBlog(blog, { world })
    await call('POST /posts/1/like', ann)
    expect((await call('GET /posts/1', bob)).liked).toBe(true)
  })

  test.each([
    [
      { resources: { posts: { switches: { lik: false } } } },
      '"lik" is no switch of posts. Did you mean "like"?',
    ],
    [
      { resources: { posts: { switches: { like: { flag: 'title' } } } } },
      'like.flag: "title" is no boolean.',
    ],
    [
      { operations: { cheer: { switch: { name: 'cheer', does: 'flip' } } } },
      '"flip" is no use of a switch',
    ],
    [
      { operations: { cheer: { switch: { name: 'cheer', does: 'on', of: 'joks' } } } },
      'Did you mean "jokes"?',
    ],
    [{ operations: { best: operations.best } }, 'no list that fits a switch "cheer"'],
  ])('name a mistake: %j', async (world, message) => {
    await expect(open(api, { world } as object)).rejects.toThrow(message)
  })
})

test('explain shows the switch of the demo, and its list', async () => {
  const { stdout } = await runCli(['explain', inProject('specs/shop.ts')])
  expect(stdout).toMatch(/switches +favorite/)
  expect(stdout).toMatch(/switch +favorite: off, for the caller/)
  expect(stdout).toContain('those for which the caller has favorite on')
})
