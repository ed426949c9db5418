import { checkPrimeSync, createPublicKey, verify } from 'node:crypto'
import { defineEndpoint } from 'mockdash'
import * as client from 'openid-client'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { rsaKeysOf } from '../../src/server/auth/rsa-key.js'
import { serve } from '../support/server.js'
import { api, bearer, discover, signIn } from './support.js'

test('openid-client verifies the ID token, and the API knows the user', async () => {
  const { server, get } = await serve(api, { strictAuth: true })
  const config = await discover(server.url)
  const tokens = await signIn(config, 'ann.berg@example.com')
  const { sub, ...claims } = tokens.claims()
  expect(claims).toMatchObject({ aud: 'my-app', email: 'ann.berg@example.com', name: 'Ann Berg' })

  const info = await client.fetchUserInfo(config, tokens.access_token, sub)
  expect(info.email).toBe('ann.berg@example.com')
  const me = await get('/me', bearer(tokens.access_token))
  expect(me.body).toMatchObject({ id: Number(sub), email: 'ann.berg@example.com' })
  expect((await get('/users', bearer(tokens.access_token))).status, 'without its scope').toBe(403)
})

test('a refresh keeps the user, until the token is revoked', async () => {
  const { server, get } = await serve(api, { auth: true })
  const config = await discover(server.url)
  const first = await signIn(config, 'ann@example.com')
  const second = await client.refreshTokenGrant(config, first.refresh_token)
  expect(second.claims().sub).toBe(first.claims().sub)
  expect(second.access_token).not.toBe(first.access_token)

  await client.tokenRevocation(config, second.refresh_token)
  await expect(client.refreshTokenGrant(config, second.refresh_token)).rejects.toMatchObject({
    error: 'invalid_grant',
  })
  expect((await get('/me', bearer(second.access_token))).status).toBe(401)
  expect((await get('/oidc/userinfo', bearer(second.access_token))).status).toBe(401)
})

test('any path is an issuer, below the base and beside a route that fits all', async () => {
  const getFile = defineEndpoint({ method: 'GET', path: '/:a/:b/:c/:d', response: z.string() })
  const { server } = await serve({ getFile }, { base: '/api' })
  const issuer = `${new URL(server.url).origin}/api/realms/shop`
  const tokens = await signIn(await discover(issuer), 'bob')
  expect(tokens.claims()).toMatchObject({ iss: issuer, preferred_username: 'bob' })
})

test('a back end verifies an access token with the published key', async () => {
  const { server, get } = await serve(api)
  const config = await discover(server.url, client.ClientSecretBasic('any secret'))
  const tokens = await client.clientCredentialsGrant(config, { audience: 'orders' })
  const [header, payload, signature] = tokens.access_token.split('.')
  const [key] = (await get('/oidc/jwks')).body.keys
  expect(Object.keys(key).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use'])
  const publicKey = createPublicKey({ key, format: 'jwk' })
  const signed = Buffer.from(`${header}.${payload}`)
  expect(verify('sha256', signed, publicKey, Buffer.from(signature, 'base64url'))).toBe(true)
  expect(JSON.parse(Buffer.from(payload, 'base64url').toString())).toMatchObject({
    sub: 'my-app',
    aud: 'orders',
    scope: 'users:read',
  })
})

test('the key follows from the seed alone, and is a sound one', async () => {
  const { privateKey, publicKey } = await rsaKeysOf(1)
  // A change here would sign everyone out who has a token.
  expect(publicKey.n.slice(0, 16)).toMatchInlineSnapshot(`"0Fs2LwtGrNNYDCCD"`)
  expect(Buffer.from(publicKey.n, 'base64url')).toHaveLength(256)
  expect(checkPrimeSync(Buffer.from(privateKey.p, 'base64url')), 'p is prime').toBe(true)
  expect(checkPrimeSync(Buffer.from(privateKey.q, 'base64url')), 'q is prime').toBe(true)
})

test('a token from a server with another seed is refused', async () => {
  const other = await serve(api, { seed: 2 })
  const tokens = await signIn(await discover(other.server.url), 'ann@example.com')
  const { get } = await serve(api, { auth: true })
  expect((await get('/me', bearer(tokens.access_token))).status).toBe(401)
})
