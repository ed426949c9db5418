import { defineEndpoint } from 'mockdash'
import * as client from 'openid-client'
import * as z from 'zod'
import { serve } from '../support/server.js'

export const CALLBACK = 'http://localhost:5173/callback'

export const User = z.object({
  id: z.int(),
  email: z.email(),
  name: z.string(),
  role: z.enum(['admin', 'reader']),
})

const auth = {
  type: 'bearer',
  flows: {
    authorizationCode: {
      authorizationUrl: 'https://login.example/consent',
      tokenUrl: '/grants/code',
      refreshUrl: '/grants/refresh',
    },
    clientCredentials: { tokenUrl: '/grants/machine' },
  },
} as const

export const api = {
  listUsers: defineEndpoint({
    method: 'GET',
    path: '/users',
    auth: { ...auth, scopes: ['users:read'] },
    response: z.array(User),
  }),
  getMe: defineEndpoint({ method: 'GET', path: '/me', auth, response: User }),
  signUp: defineEndpoint({
    method: 'POST',
    path: '/sign-up',
    input: { json: z.object({ email: z.email(), name: z.string(), password: z.string() }) },
    response: User,
  }),
}

export const bearer = (token) => ({ authorization: `Bearer ${token}` })

/** Does what a person does on the sign-in page. Gives the address that they are sent to. */
export async function pickUser(authorizationUrl, login) {
  const body = new URLSearchParams({ mockdash_login: login })
  const response = await fetch(authorizationUrl, { method: 'POST', body, redirect: 'manual' })
  return new URL(response.headers.get('location') ?? `about:${response.status}`)
}

/** `openid-client` for an issuer, with its check of signatures on. */
export function discover(issuer, authentication = client.None()) {
  const execute = [client.allowInsecureRequests, client.enableNonRepudiationChecks]
  return client.discovery(new URL(issuer), 'my-app', undefined, authentication, { execute })
}

/** The whole code flow, with PKCE and a nonce. */
export async function signIn(config, login, scope = 'openid profile email') {
  const checks = {
    pkceCodeVerifier: client.randomPKCECodeVerifier(),
    expectedNonce: client.randomNonce(),
    expectedState: client.randomState(),
  }
  const url = client.buildAuthorizationUrl(config, {
    redirect_uri: CALLBACK,
    scope,
    nonce: checks.expectedNonce,
    state: checks.expectedState,
    code_challenge: await client.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: 'S256',
  })
  return client.authorizationCodeGrant(config, await pickUser(url, login), checks)
}

/** A server, with shorthands for the URLs of its contract. */
export async function provider(options = {}) {
  const served = await serve(api, options)
  const consentPath = (params = {}) =>
    `/consent?${new URLSearchParams({ client_id: 'my-app', redirect_uri: CALLBACK, ...params })}`
  const consent = (params = {}) =>
    pickUser(served.server.url + consentPath(params), 'ann@example.com')
  const postForm = (path, fields) =>
    served.ask(path, { method: 'POST', body: new URLSearchParams(fields) })
  return { ...served, consentPath, consent, postForm }
}
