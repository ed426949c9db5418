import { readFileSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { connectMockServer } from 'mockdash/node'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { tempFolder } from '../support/files.js'
import { ann, bearer, blog, bob, get, openBlog, post, User } from './blog.js'

test('who signs up is an ordinary active user, and signs in as that user', async () => {
  const { send, logIn, read } = await openBlog()
  const user = { id: 26, email: ann.email, role: 'reader', active: true }
  expect((await send('POST', '/auth/signup', ann)).body).toEqual(user)
  const session = (await logIn({ ...ann, email: 'ANN@example.com' })).body
  expect(session.user).toEqual(user)
  expect(await read('/me', bearer(session.accessToken))).toEqual(user)
})

test('a taken email is the declared conflict, and stores nothing', async () => {
  const { send, server } = await openBlog()
  const { email } = server.world.get('users', 7)
  expect((await send('POST', '/auth/signup', { ...ann, email })).status).toBe(409)
  expect(server.world.count('users')).toBe(25)
})

test('only somebody who signed up needs the right password', async () => {
  const { join, logIn, server } = await openBlog()
  await join(ann)
  expect((await logIn({ ...ann, password: 'wrong' })).status).toBe(401)
  const listed = server.world.get('users', 7)
  expect((await logIn({ email: listed.email, password: 'any' })).body.user).toEqual(listed)
  expect((await logIn(bob)).body.user).toMatchObject({ id: 27, email: bob.email })
})

test('without a credential, or with a foreign one, the caller is an active admin', async () => {
  const { join, read } = await openBlog()
  await join(ann)
  for (const headers of [{}, bearer('foreign')]) {
    expect(await read('/me', headers)).toMatchObject({ id: 1, role: 'admin', active: true })
  }
})

test('the caller decides the author, "my" lists and personal settings', async () => {
  const { join, send, read } = await openBlog()
  const [asAnn, asBob] = [await join(ann), await join(bob)]
  const written = (await send('POST', '/posts', { title: 'Hello' }, asBob)).body
  expect(written.authorId).toBe(27)
  expect(await read('/me/posts', asBob)).toEqual([written])
  expect(await read('/me/posts', asAnn)).toEqual([])
  await send('POST', '/me/settings', { theme: 'sepia' }, asAnn)
  expect(await read('/me/settings', asAnn)).toEqual({ theme: 'sepia' })
  expect((await read('/me/settings', asBob)).theme).not.toBe('sepia')
})

test('a refresh continues the session, and a logout ends all its tokens', async () => {
  const { send, logIn, read } = await openBlog()
  const first = (await logIn(ann)).body
  const second = (await send('POST', '/auth/refresh', { refreshToken: first.refreshToken })).body
  expect((await read('/me', bearer(second.accessToken))).email).toBe(ann.email)
  await send('POST', '/auth/logout', undefined, bearer(second.accessToken))
  expect((await read('/me', bearer(first.accessToken))).id).toBe(1)
})

test.each(['/auth/logout-all', '/auth/logout/everywhere', '/auth/logoutall'])(
  '%s ends every session of the caller, and of nobody else',
  async (path) => {
    const api = { ...blog, logOutAll: post(path, z.object({}), z.void()) }
    const { join, send, get } = await openBlog({ auth: true }, api)
    const [onLaptop, onPhone, asBob] = [await join(ann), await join(ann), await join(bob)]
    await send('POST', path, {}, onLaptop)
    expect((await get('/me', onLaptop)).status).toBe(401)
    expect((await get('/me', onPhone)).status).toBe(401)
    expect((await get('/me', asBob)).body.email).toBe(bob.email)
    expect((await get('/me', await join(ann))).body.email).toBe(ann.email)
  },
)

test('a user whom a write deactivated cannot log in until they are active again', async () => {
  const { join, logIn, server } = await openBlog()
  await join(ann)
  server.world.update('users', 26, { active: false })
  expect(await logIn(ann)).toMatchObject({
    status: 401,
    body: { message: 'The account is deactivated, as its "active" says' },
  })
  server.world.update('users', 26, { active: true })
  expect((await logIn(ann)).status).toBe(200)
})

test('a generated user is shut out by a write or a fixture, and not by a faked value', async () => {
  const { logIn, server } = await openBlog()
  const statusOf = async ({ email }) => (await logIn({ email, password: 'any' })).status
  const users = server.world.list('users')
  const active = users.findLast((user) => user.active)
  const inactive = users.findLast((user) => !user.active)
  server.world.update('users', active.id, { active: false })
  server.world.update('users', inactive.id, { role: 'editor' })
  expect(await statusOf(active)).toBe(401)
  expect(await statusOf(inactive)).toBe(200)
  server.world.replace('users', [{ email: bob.email }, { email: ann.email, active: false }])
  expect(await statusOf(ann)).toBe(401)
})

test('a logout that is said to be a plain one leaves the other sessions', async () => {
  const api = { ...blog, logOutAll: post('/auth/logout-all', z.object({}), z.void()) }
  const world = { operations: { logOutAll: { account: 'logOut' } } }
  const { join, send, get } = await openBlog({ auth: true, world }, api)
  const [onLaptop, onPhone] = [await join(ann), await join(ann)]
  await send('POST', '/auth/logout-all', {}, onLaptop)
  expect((await get('/me', onLaptop)).status).toBe(401)
  expect((await get('/me', onPhone)).body.email).toBe(ann.email)
})

test.each([
  ['isDeactivated', z.boolean(), true, 401],
  ['status', z.enum(['pending', 'ACTIVE', 'SUSPENDED']), 'SUSPENDED', 401],
  ['status', z.enum(['pending', 'ACTIVE', 'SUSPENDED']), 'pending', 200],
  ['bannedAt', z.iso.datetime().nullable(), '2026-01-01T00:00:00Z', 401],
  ['blocked', z.boolean(), true, 200],
])(
  'once %s is written, a login is answered as its value says',
  async (key, type, value, status) => {
    const Member = User.extend({ [key]: type })
    const api = { ...blog, users: get('/users', z.array(Member)), user: get('/users/:id', Member) }
    const { join, logIn, server } = await openBlog({}, api)
    await join(ann)
    expect((await logIn(ann)).status).toBe(200)
    server.world.update('users', 26, { [key]: value })
    expect((await logIn(ann)).status).toBe(status)
  },
)

test('a property that is said to be a plain value deactivates nobody', async () => {
  const world = { resources: { users: { roles: { active: false } } } }
  const { join, logIn, server } = await openBlog({ world })
  await join(ann)
  server.world.update('users', 26, { active: false })
  expect((await logIn(ann)).status).toBe(200)
})

test('after the users are reset, the next one does not inherit a password', async () => {
  const { join, logIn, server } = await openBlog()
  await join(ann)
  server.world.reset('users')
  expect((await logIn(bob)).body.user.id).toBe(26)
  expect((await logIn(bob)).status).toBe(200)
})

test('a change of password needs the old one, and takes its place', async () => {
  const { join, send, logIn } = await openBlog()
  const asAnn = await join(ann)
  const change = (currentPassword) =>
    send('POST', '/me/password', { currentPassword, newPassword: 'new' }, asAnn)
  expect((await change('wrong')).status).toBe(400)
  expect((await change(ann.password)).status).toBe(200)
  expect((await logIn(ann)).status).toBe(401)
  expect((await logIn({ ...ann, password: 'new' })).status).toBe(200)
})

test("with auth, a user's own roles count, and a foreign token still passes", async () => {
  const { join, get } = await openBlog({ auth: true })
  expect((await get('/stats', await join(ann))).status).toBe(403)
  expect((await get('/stats', bearer('foreign'))).status).toBe(200)
})

test('with strict auth, only the access token of an existing user passes', async () => {
  const { logIn, get, send, server } = await openBlog({ strictAuth: true })
  const { accessToken, refreshToken, user } = (await logIn(ann)).body
  const statusWith = async (token) => (await get('/me', bearer(token))).status
  expect(await statusWith(accessToken)).toBe(200)
  expect(await statusWith('foreign')).toBe(401)
  expect(await statusWith(refreshToken)).toBe(401)
  expect((await send('POST', '/auth/refresh', { refreshToken: 'foreign' })).status).toBe(401)
  server.world.remove('users', user.id)
  expect(await statusWith(accessToken)).toBe(401)
})

test('signIn gives the headers of the default user, of a listed one, or of a new one', async () => {
  const { server, read } = await openBlog({ strictAuth: true })
  expect((await read('/me', await server.signIn())).id).toBe(1)
  expect((await read('/me', await server.signIn(7))).id).toBe(7)
  expect((await read('/me', await server.signIn(server.world.get('users', 8)))).id).toBe(8)
  expect((await read('/me', await server.signIn(ann.email))).email).toBe(ann.email)
})

test('each scope has its own accounts', async () => {
  const { server, read } = await openBlog()
  const scoped = connectMockServer(server.url, { scope: 'one' })
  expect((await read('/me', await scoped.signIn(ann.email))).email).toBe(ann.email)
  expect(server.world.count('users')).toBe(25)
})

test('accounts outlast a restart, and the file has no password', async () => {
  const state = joinPath(tempFolder({}), 'state.json')
  const first = await openBlog({ state })
  const asAnn = await first.join(ann)
  await first.server.close()
  expect(readFileSync(state, 'utf8')).not.toContain(ann.password)

  const warnings = []
  const second = await openBlog({ state, onWarning: (line) => warnings.push(line) })
  expect((await second.read('/me', asAnn)).email).toBe(ann.email)
  expect((await second.logIn({ ...ann, password: 'wrong' })).status).toBe(401)
  expect(warnings).toEqual([])
})
