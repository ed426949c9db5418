import { request } from 'node:http'
import { expect, test } from 'vitest'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

const statusWithHost = (url: string, host: string) =>
  new Promise((resolve, reject) =>
    request(`${url}/report`, { headers: { host } }, (response) =>
      resolve(response.resume().statusCode),
    )
      .on('error', reject)
      .end(),
  )

test('it listens on loopback, and answers only to names that it was given', async () => {
  const { server } = await serve(pets, { allowedHosts: ['api', '.tunnel.example'] })
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/)
  const hosts = [
    'localhost:1',
    '[::1]:1',
    'api:4010',
    'a.tunnel.example',
    'rebound.example',
    'localhost.rebound.example',
    'xtunnel.example',
  ]
  expect(await Promise.all(hosts.map((host) => statusWithHost(server.url, host)))).toEqual([
    200, 200, 200, 200, 403, 403, 403,
  ])
})

test('any origin may call, with credentials, and read refusals and their headers', async () => {
  const { ask, get } = await serve(pets)
  const origin = 'https://app.example'
  const asked = {
    origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'content-type, prefer',
  }
  const preflight = await ask('/pets', { method: 'OPTIONS', headers: asked })
  expect(preflight.status).toBe(204)
  expect(Object.fromEntries(preflight.headers)).toMatchObject({
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-allow-methods': 'POST',
    'access-control-allow-headers': 'content-type, prefer',
  })
  expect((await get('/pets/x', { origin })).headers.get('access-control-expose-headers')).toContain(
    'x-mockdash-issues',
  )
  expect((await get('/nowhere', { origin })).headers.get('access-control-allow-origin')).toBe(
    origin,
  )
})

test('`cors` narrows the origins', async () => {
  const { get } = await serve(pets, { cors: ['https://app.example'] })
  expect((await get('/report', { origin: 'https://app.example' })).status).toBe(200)
  const refused = await get('/report', { origin: 'https://other.example' })
  expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([403, null])
})
