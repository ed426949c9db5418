import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { connectMockServer } from 'mockdash/node'
import { describe, expect, test } from 'vitest'
import { startShop } from './shop.js'

const READS = [
  '',
  '/ping',
  '/state',
  '/routes',
  '/routes/getPet',
  '/journal',
  '/journal/stream',
  '/forced',
  '/world',
  '/metrics',
  '/openapi.json',
  '/assets/dashboard.js',
]
const ATTEMPTS = [
  ...READS.map((path) => ['GET', path]),
  ['PATCH', '/conditions', '{"errorRate":1}'],
  ['PUT', '/forced/getPet', '{"status":404}'],
  ['POST', '/token', '{}'],
  ['POST', '/reset'],
  ['DELETE', '/journal'],
  ['OPTIONS', '/conditions'],
]

/** `fetch` will not send another `Host`. */
const send = (port: number, [method, path, body]: string[], headers: Record<string, string> = {}) =>
  new Promise<{ status?: number; headers: Record<string, unknown>; text: string }>(
    (resolve, reject) => {
      request(
        { host: '127.0.0.1', port, method, path: `/__mockdash${path}`, headers },
        async (response) =>
          resolve({
            status: response.statusCode,
            headers: response.headers,
            text: await text(response),
          }),
      )
        .on('error', reject)
        .end(body)
    },
  )

describe.each([
  ['a foreign Origin', {}, { origin: 'https://other.example' }, 403],
  ['an Origin on another port', {}, { origin: 'http://127.0.0.1:1' }, 403],
  ['an opaque Origin', {}, { origin: 'null' }, 403],
  [
    'an Origin that --cors lists',
    { cors: ['https://app.example'] },
    { origin: 'https://app.example' },
    403,
  ],
  [
    "another site's script tag",
    {},
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' },
    403,
  ],
  ['a foreign Host', {}, { host: 'other.example' }, 403],
  [
    'an allowed Host without the token',
    { allowedHosts: ['mock.test'] },
    { host: 'mock.test' },
    401,
  ],
  [
    'a wrong token',
    { allowedHosts: ['mock.test'] },
    { host: 'mock.test', authorization: 'Bearer wrong' },
    401,
  ],
  ['no token on all interfaces', { host: '0.0.0.0' }, {}, 401],
])('%s', (_, options, headers, status) => {
  test('reads and changes nothing', async () => {
    const { server, api } = await startShop(options)
    await api('GET /pets/1')
    for (const attempt of ATTEMPTS) {
      const answer = await send(server.port, attempt, headers)
      expect(answer.status, attempt.join(' ')).toBe(status)
      expect(answer.headers).not.toHaveProperty('access-control-allow-origin')
      expect(answer.text).not.toContain(server.controlToken)
    }
    expect(server.calls()).toHaveLength(1)
    expect((await api('GET /pets/1')).status).toBe(200)
  })
})

test("the server's own origin is let in", async () => {
  const { server } = await startShop()
  expect((await send(server.port, ['POST', '/reset'], { origin: server.url })).status).toBe(204)
})

test('off loopback the token opens it, in a header or the query', async () => {
  const { server } = await startShop({ host: '0.0.0.0' })
  const url = `http://127.0.0.1:${server.port}`
  await expect(connectMockServer(url).ping()).rejects.toMatchObject({
    name: 'ControlError',
    status: 401,
  })
  expect(await connectMockServer(url, { token: server.controlToken }).ping()).toMatchObject({
    name: 'mockdash',
  })
  expect((await send(server.port, ['GET', `/ping?token=${server.controlToken}`])).status).toBe(200)
})
