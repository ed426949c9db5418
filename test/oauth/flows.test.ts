import { expect, test } from 'vitest'
import { bearer, CALLBACK, pickUser, provider } from './support.js'

const codeGrant = (location, fields = {}) => ({
  grant_type: 'authorization_code',
  code: location.searchParams.get('code'),
  ...fields,
})

test('the URLs of every flow answer', async () => {
  const { consent, postForm, get } = await provider({ strictAuth: true })
  const location = await consent({ state: 'a b&c' })
  expect(location.searchParams.get('state')).toBe('a b&c')
  const { refresh_token } = (await postForm('/grants/code', codeGrant(location))).body
  const renewed = await postForm('/grants/refresh', { grant_type: 'refresh_token', refresh_token })
  expect((await get('/me', bearer(renewed.body.access_token))).body.email).toBe('ann@example.com')

  const machine = await postForm('/grants/machine', { grant_type: 'client_credentials' })
  expect((await get('/users', bearer(machine.body.access_token))).status).toBe(200)
})

test('the implicit flow puts its token in the fragment', async () => {
  const { consent, get } = await provider()
  const location = await consent({ response_type: 'token' })
  expect(location.search).toBe('')
  const token = new URLSearchParams(location.hash.slice(1)).get('access_token')
  expect((await get('/me', bearer(token))).body.email).toBe('ann@example.com')
})

test('the password grant needs the password of someone who signed up', async () => {
  const { post, postForm, get } = await provider()
  await post('/sign-up', { email: 'eve@example.com', name: 'Eve', password: 'open sesame' })
  const grant = (password) =>
    postForm('/grants/code', { grant_type: 'password', username: 'eve@example.com', password })
  expect(await grant('wrong')).toMatchObject({ status: 400, body: { error: 'invalid_grant' } })
  const { access_token } = (await grant('open sesame')).body
  expect((await get('/me', bearer(access_token))).body.name).toBe('Eve')
})

test.each([
  ['no verifier', {}, 'Send the code_verifier'],
  ['a wrong verifier', { code_verifier: 'other' }, 'does not fit'],
  ['another client', { code_verifier: 'secret', client_id: 'other' }, 'the client "my-app"'],
  ['another address', { code_verifier: 'secret', redirect_uri: `${CALLBACK}2` }, 'redirect_uri'],
])('a code is refused with %s', async (_, fields, reason) => {
  const { consent, postForm } = await provider()
  const location = await consent({ code_challenge: 'secret' })
  const { body } = await postForm('/grants/code', codeGrant(location, fields))
  expect(body).toEqual({
    error: 'invalid_grant',
    error_description: expect.stringContaining(reason),
  })
})

test('a code works once, and is no access token', async () => {
  const { consent, postForm, get } = await provider({ strictAuth: true })
  const grant = codeGrant(await consent())
  expect((await get('/me', bearer(grant.code))).status).toBe(401)
  expect((await postForm('/grants/code', grant)).status).toBe(200)
  expect((await postForm('/grants/code', grant)).body.error_description).toContain('used already')
})

test.each([
  [{}, 200],
  [{ strictAuth: true }, 400],
])('with %j, a made-up code gets a %i', async (options, status) => {
  const { postForm } = await provider(options)
  const answer = await postForm('/grants/code', { grant_type: 'authorization_code', code: 'x' })
  expect(answer.status).toBe(status)
})

test.each([
  ['https://app.example/back', undefined],
  ['https://app.example/back', ['*']],
  ['https://localhost.app.example/', undefined],
  ['javascript://localhost/', undefined],
  ['/back', undefined],
])('nobody is sent to %s where `cors` is %j', async (address, cors) => {
  const { get, consentPath } = await provider({ cors })
  const signingIn = await get(consentPath({ redirect_uri: address, prompt: 'none' }))
  expect(signingIn.status).toBe(400)
  const query = new URLSearchParams({ post_logout_redirect_uri: address })
  expect((await get(`/oidc/logout?${query}`)).status).toBe(400)
})

test.each(['https://app.example', 'myapp://callback'])('`cors` allows %s', async (origin) => {
  const { consent } = await provider({ cors: [origin] })
  expect((await consent({ redirect_uri: `${origin}/` })).href).toContain(`${origin}/?code=`)
})

test.each([
  [{ prompt: 'none' }, 'login_required'],
  [{ response_type: 'magic' }, 'unsupported_response_type'],
  [{ code_challenge_method: 'MD5' }, 'invalid_request'],
  [{ mockdash_cancel: '' }, 'access_denied'],
])('%j sends the app the error %s', async (params, error) => {
  const location = await (await provider()).consent({ ...params, state: 's' })
  expect(Object.fromEntries(location.searchParams)).toMatchObject({ error, state: 's' })
})

test('an SDK without discovery finds the usual paths', async () => {
  const { server, post, get } = await provider()
  const query = new URLSearchParams({ client_id: 'a', redirect_uri: CALLBACK, scope: 'openid' })
  const location = await pickUser(`${server.url}/authorize?${query}`, 'ann@example.com')
  const { access_token } = (await post('/oauth/token', codeGrant(location))).body
  expect((await get('/userinfo', bearer(access_token))).body.email).toBe('ann@example.com')
  expect((await get('/authorize')).status, 'without a client').toBe(404)
})
