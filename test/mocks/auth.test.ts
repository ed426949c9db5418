import { defineApi, defineEndpoint, defineMocks, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { Problem } from '../support/pets.js'
import { openSocket, serve } from '../support/server.js'

const at = (path, rules = {}) =>
  defineEndpoint({ method: 'GET', path, response: z.unknown(), ...rules })
const key = (where, name) => ({ type: 'apiKey', in: where, name })
const bearer = (token: string) => ({ authorization: `Bearer ${token}` })
const basic = (pair: string) => ({ authorization: `Basic ${btoa(pair)}` })

const api = {
  api: defineApi({ auth: 'bearer' }),
  me: at('/me', { errors: { 401: Problem } }),
  open: at('/open', { auth: false }),
  either: at('/either', { auth: ['basic', key('query', 'key'), key('cookie', 'sid')] }),
  both: at('/both', { auth: { all: ['bearer', key('header', 'X-Key')] } }),
  custom: at('/custom', {
    auth: (request) => request.headers.get('x-magic') === 'yes' && { sub: 'wizard' },
  }),
  admin: at('/admin', { roles: ['Admin'] }),
  nobody: at('/nobody', { roles: [] }),
  scoped: at('/scoped', {
    auth: { type: 'bearer', scopes: ['read'], tokenUrl: 'https://login.example/oauth/token' },
  }),
  local: at('/local', { auth: false, origins: ['https://app.example'] }),
  feed: defineStream({
    path: '/feed',
    transport: 'websocket',
    server: [z.int()],
    roles: ['Admin'],
    origins: ['https://app.example'],
  }),
}

async function guarded(options = {}) {
  const served = await serve(api, { auth: true, ...options })
  const tokenFor = async (claims: object) =>
    (await served.post('/__mockdash/token', claims)).body.token
  const status = async (path: string, headers = {}) => (await served.get(path, headers)).status
  return { ...served, tokenFor, status }
}

test('everyone is let in until auth is on', async () => {
  const { get } = await serve(api)
  expect([
    (await get('/admin')).status,
    (await get('/local', { origin: 'https://other.example' })).status,
  ]).toEqual([200, 200])
})

test('a missing credential is a 401 with a challenge, in the declared body', async () => {
  const { status, headers, body } = await (await guarded()).get('/me')
  expect([status, headers.get('www-authenticate')]).toEqual([401, 'Bearer realm="mockdash"'])
  expect(Problem.parse(body).message).toContain('Authorization: Bearer')
})

test.each([
  ['/open', {}, 200],
  ['/me', bearer('anything'), 200],
  ['/me', basic('a:b'), 401],
  ['/either', basic('a:b'), 200],
  ['/either', basic('no colon'), 401],
  ['/either?key=k', {}, 200],
  ['/either', { cookie: 'sid=s' }, 200],
  ['/both', bearer('t'), 401],
  ['/both', { ...bearer('t'), 'x-key': 'k' }, 200],
  ['/custom', { 'x-magic': 'no' }, 401],
  ['/custom', { 'x-magic': 'yes' }, 200],
  ['/admin', bearer('foreign'), 200],
  ['/nobody', bearer('foreign'), 403],
  ['/local', { origin: 'https://app.example' }, 200],
  ['/local', { origin: 'https://other.example' }, 403],
])('%s with %j is a %i', async (path, headers, expected) => {
  expect(await (await guarded()).status(path, headers)).toBe(expected)
})

test('our own tokens are held to their signature, expiry, roles and scopes', async () => {
  const { server, get, status, tokenFor } = await guarded()
  const [admin, guest] = [
    await tokenFor({ sub: 'u1', roles: ['Admin'], scope: 'read' }),
    await tokenFor({ roles: ['Guest'] }),
  ]
  server.mock('me', (ctx) => ctx.auth)
  expect((await get('/me', bearer(admin))).body).toMatchObject({ sub: 'u1', roles: ['Admin'] })
  for (const path of ['/admin', '/scoped'])
    expect([await status(path, bearer(admin)), await status(path, bearer(guest))]).toEqual([
      200, 403,
    ])
  const forged = [...admin.split('.').slice(0, 2), guest.split('.')[2]].join('.')
  expect((await get('/me', bearer(forged))).body.message).toContain('signature')
  expect((await get('/me', bearer(await tokenFor({ exp: 1 })))).body.message).toContain('expired')
})

test("the contract's token URL answers with a token for the scopes asked", async () => {
  const { ask, status } = await guarded()
  const grant = async (body: string) =>
    (await ask('/oauth/token', { method: 'POST', body: new URLSearchParams(body) })).body
      .access_token
  expect(await status('/scoped', bearer(await grant('grant_type=client_credentials')))).toBe(200)
  expect(await status('/scoped', bearer(await grant('scope=write')))).toBe(403)
})

test('a token URL that is an endpoint keeps its own schema', async () => {
  const login = defineEndpoint({
    method: 'POST',
    path: '/oauth/token',
    auth: false,
    input: { json: z.object({ username: z.string() }) },
    response: z.object({ accessToken: z.string() }),
  })
  const { post } = await serve({ ...api, login }, { auth: true })
  const { accessToken } = (await post('/oauth/token', { username: 'u2' })).body
  expect(JSON.parse(Buffer.from(accessToken.split('.')[1], 'base64url').toString())).toMatchObject({
    sub: 'u2',
    scope: 'read',
  })
})

test('authenticate and authorize have the last word', async () => {
  const mocks = defineMocks(
    api,
    {},
    {
      authenticate: (credential) =>
        credential.type === 'bearer'
          ? credential.token !== 'revoked' && { roles: [credential.token] }
          : undefined,
      authorize: (ctx) => (ctx.name === 'either' ? ctx.auth?.sub === 'owner' : undefined),
    },
  )
  const { status } = await guarded({ mocks })
  expect(
    await Promise.all(
      ['revoked', 'Guest', 'Admin'].map((token) => status('/admin', bearer(token))),
    ),
  ).toEqual([401, 403, 200])
  expect([
    await status('/either', basic('owner:x')),
    await status('/either', basic('other:x')),
  ]).toEqual([200, 403])
})

test('an upgrade is held to credentials, roles and origins', async () => {
  const { server, tokenFor } = await guarded()
  const url = async (roles: string[]) =>
    `${server.url}/feed?access_token=${await tokenFor({ roles })}`
  await expect(openSocket(`${server.url}/feed`)).rejects.toThrow('401')
  await expect(openSocket(await url([]))).rejects.toThrow('403')
  await expect(
    openSocket(await url(['Admin']), [], { origin: 'https://other.example' }),
  ).rejects.toThrow('403')
  expect(
    await (await openSocket(await url(['Admin']), [], { origin: 'https://app.example' })).next(),
  ).toMatch(/^-?\d+$/)
})
