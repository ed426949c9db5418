import { createApiClient, defineEndpoint, defineService } from 'mockdash'
import { expect, test } from 'vitest'
import { WebSocket } from 'ws'
import * as z from 'zod'
import { open } from '../world/open.js'
import { ann, bearer, bob, get, Login, post, User } from './blog.js'

const me = get('/me', User)

test.each([
  ['a bare string', z.string(), (body) => body],
  [
    'nested tokens',
    z.object({ tokens: z.object({ access: z.object({ token: z.string() }) }) }),
    (body) => body.tokens.access.token,
  ],
  ['a token that cannot be a JWT', z.object({ key: z.uuid() }), (body) => body.key],
  ['no schema', z.unknown(), (body) => body.access_token],
])('an answer with %s identifies the user', async (_, response, tokenIn) => {
  const { send, read } = await open({ me, logIn: post('/login', Login, response) })
  const [asAnn, asBob] = [await send('POST', '/login', ann), await send('POST', '/login', bob)]
  const first = await read('/me', { authorization: `Token ${tokenIn(asAnn.body)}` })
  const second = await read('/me', bearer(tokenIn(asBob.body)))
  expect([first.email, second.email]).toEqual([ann.email, bob.email])
  expect(first.id).not.toBe(second.id)
})

test("a token's subject is the id that /me shows, also without a list of users", async () => {
  const logIn = post('/login', Login, z.object({ token: z.string() }))
  const { send, read } = await open({ me, logIn })
  const { token } = (await send('POST', '/login', ann)).body
  const claims = JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString())
  expect(claims.sub).toBe(String((await read('/me', bearer(token))).id))
})

test('a login with no place for a token sets the declared cookie, and a logout clears it', async () => {
  const auth = { type: 'apiKey', in: 'cookie', name: 'sid' }
  const { send, read } = await open(
    {
      me: get('/me', User, { auth }),
      logIn: post('/login', Login, z.void(), { status: 204 }),
      logOut: defineEndpoint({ method: 'POST', path: '/logout', status: 204, response: z.void() }),
    },
    { strictAuth: true },
  )
  const setCookie = (await send('POST', '/login', ann)).headers.get('set-cookie')
  expect(setCookie).toMatch(/^sid=.*HttpOnly; SameSite=Lax$/)
  const cookie = `theme=dark; ${setCookie.split(';')[0]}`
  expect((await read('/me', { cookie })).email).toBe(ann.email)
  const cleared = await send('POST', '/logout', undefined, { cookie })
  expect(cleared.headers.get('set-cookie')).toMatch(/^sid=;.*Max-Age=0/)
  expect((await send('GET', '/me', undefined, { cookie })).status).toBe(401)
})

test('a page on another host name gets a cookie that its browser will send', async () => {
  const { send } = await open({ logIn: post('/login', Login, z.void(), { status: 204 }) })
  const { headers } = await send('POST', '/login', ann, { origin: 'http://localhost:5173' })
  expect(headers.get('set-cookie')).toContain('SameSite=None; Secure')
})

test('a login may be by Basic, and its answer may show the user flat', async () => {
  const response = z.object({ token: z.string(), userId: z.int(), userEmail: z.email() })
  const logIn = defineEndpoint({ method: 'POST', path: '/token', auth: 'basic', response })
  const { send, read } = await open({ me, logIn })
  const authorization = `Basic ${btoa(`${ann.email}:any`)}`
  const { body } = await send('POST', '/token', undefined, { authorization })
  expect(await read('/me', bearer(body.token))).toMatchObject({ id: body.userId, email: ann.email })
  expect(body.userEmail).toBe(ann.email)
})

test('without a list of users, a new record still names the caller', async () => {
  const Note = z.object({ id: z.int(), user_id: z.int(), authorEmail: z.email() })
  const { send } = await open({
    logIn: post('/login', Login, z.object({ token: z.string(), user: User })),
    note: get('/notes/:id', Note),
    write: post('/notes', z.object({}), Note),
  })
  const { token, user } = (await send('POST', '/login', ann)).body
  const { body } = await send('POST', '/notes', {}, bearer(token))
  expect(body).toMatchObject({ user_id: user.id, authorEmail: ann.email })
})

test('a password is not stored, even where the schema of a user has one', async () => {
  const Exposed = User.extend({ password: z.string() })
  const { send, server } = await open({
    logIn: post('/login', Login, z.string()),
    create: post('/users', Login, Exposed),
    read: get('/users/:id', Exposed),
  })
  await send('POST', '/users', ann)
  expect(server.world.get('users', 26).password).not.toBe(ann.password)
  expect((await send('POST', '/login', { ...ann, password: 'wrong' })).status).toBe(401)
})

test('a socket stays the user who signed in on it', async () => {
  const endpoints = {
    Login: defineEndpoint({ code: 1, params: Login, response: z.object({ userId: z.int() }) }),
    GetMyInfo: defineEndpoint({ code: 2, response: User }),
  }
  const apiSchema = { rpc: defineService({ path: '/', protocol: 'endpoint-libs', endpoints }) }
  const { server } = await open(apiSchema)
  const { rpc } = createApiClient({ apiSchema, baseURL: server.url, WebSocket }).call
  const { userId } = await rpc.Login(ann)
  expect(await rpc.GetMyInfo()).toMatchObject({ id: userId, email: ann.email })
})

test('a login and its users can be named, where their names say nothing', async () => {
  const api = {
    enter: post('/gate', Login, z.object({ token: z.string(), who: User })),
    clerk: get('/clerks/:id', User),
  }
  const world = {
    resources: { clerks: { holdsUsers: true } },
    operations: { enter: { account: 'logIn' } },
  }
  const { send, read } = await open(api, { world })
  const clerk = await read('/clerks/3')
  expect((await send('POST', '/gate', { ...ann, email: clerk.email })).body.who).toEqual(clerk)
})

test('a plain `type` beside the token is the type of the token', async () => {
  const Session = z.object({ token: z.string(), type: z.string(), email: z.string() })
  const { send } = await open({ me, logIn: post('/login', Login, Session) })
  const { body } = await send('POST', '/login', ann)
  expect(body).toMatchObject({ type: 'Bearer', email: ann.email })
})

test("a `type` that users have elsewhere stays the user's own", async () => {
  const Typed = User.extend({ type: z.string() })
  const { send, read } = await open({
    me: get('/me', Typed),
    logIn: post('/login', Login, Typed.extend({ token: z.string() })),
  })
  const { body } = await send('POST', '/login', ann)
  expect(body.type).toBe((await read('/me', bearer(body.token))).type)
})
