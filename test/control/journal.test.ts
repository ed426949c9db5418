import { EventSource } from 'eventsource'
import { createMockServer, defineEndpoint } from 'mockdash'
import { expect, onTestFinished, test } from 'vitest'
import * as z from 'zod'
import { inScope, startShop } from './shop.js'

test('the journal is read by route, scope, position and length', async () => {
  const { control, api } = await startShop()
  await api('GET /pets/1')
  await api('GET /pets/2', undefined, inScope('a'))
  await api('GET /pets')
  const urls = async (query: string, headers = {}) =>
    (await control(`GET /journal${query}`, undefined, headers)).body.map(
      ({ url }: { url: string }) => url,
    )
  expect(await urls('')).toEqual(['/pets/1', '/pets/2', '/pets'])
  expect(await urls('?route=getPet&after=1')).toEqual(['/pets/2'])
  expect(await urls('?limit=1')).toEqual(['/pets'])
  expect(await urls('', inScope('a'))).toEqual(['/pets/2'])
  await control('DELETE /journal', undefined, inScope('a'))
  expect(await urls('')).toEqual(['/pets/1', '/pets'])
})

test('the stream gives what was and what comes, masked', async () => {
  const { server, api } = await startShop()
  await api('GET /pets/1')
  const source = new EventSource(`${server.url}/__mockdash/journal/stream`)
  onTestFinished(() => source.close())
  const seen: string[] = []
  source.onmessage = ({ lastEventId, data }) => seen.push(`${lastEventId} ${JSON.parse(data).url}`)
  await expect.poll(() => seen).toEqual(['1 /pets/1'])
  await api('GET /pets/2?pass=abc')
  await expect.poll(() => seen).toEqual(['1 /pets/1', '2 /pets/2?pass=***'])
})

test('credentials are masked in headers, URLs, inputs and bodies, and where they are repeated', async () => {
  const { server, control, api } = await startShop()
  server.mock('logIn', ({ inputs }) => ({
    accessToken: 'hidden-7',
    note: `Sent ${inputs.json?.password ?? 'a form'}`,
  }))
  await api('GET /pets/1?pass=hidden-1&api%5Fkey=hidden-2&full=true', undefined, {
    'x-shop': 'hidden-3',
    authorization: 'Bearer hidden-4',
    cookie: 'id=hidden-5',
    referer: 'http://localhost/back#access_token=hidden-8',
  })
  await api('POST /login', { user: 'ann', password: 'hidden-6' })
  const form = new FormData()
  form.set('user', 'bob')
  form.set('password', 'hidden-9')
  form.set('photo', new File(['abc'], 'me.png', { type: 'image/png' }))
  await fetch(`${server.url}/login`, { method: 'POST', body: form })
  await api('POST /wallet?token=hidden-0', {
    jsonrpc: '2.0',
    id: 1,
    method: 'getBalance',
    params: { account: 'a' },
  })
  const { text, body } = await control('GET /journal')
  expect(text).not.toContain('hidden')
  expect(body).toMatchObject([
    {
      url: '/pets/1?pass=***&api%5Fkey=***&full=true',
      headers: { authorization: 'Bearer ***', 'x-shop': '***' },
    },
    {
      inputs: { json: { user: 'ann', password: '***' } },
      text: '{"accessToken":"***","note":"Sent ***"}',
    },
    { inputs: { form: { user: 'bob', photo: { name: 'me.png', size: 3 } } } },
    { url: '/wallet?token=*** getBalance' },
  ])
  expect(server.calls('logIn')[0]?.inputs.json?.password).toBe('hidden-6')
})

test.each([
  ['text/event-stream', 'data: {"token":"hidden","n":1}\n\n', 'data: {"token":"***","n":1}\n\n'],
  [
    'application/xml',
    '<a><password>hidden</password><b>1</b></a>',
    '<a><password>***</password><b>1</b></a>',
  ],
  ['application/x-www-form-urlencoded', 'access_token=hidden&n=1', 'access_token=***&n=1'],
  [
    'application/json',
    '{ "key": "mit", "nextPageToken": "2" }',
    '{ "key": "mit", "nextPageToken": "2" }',
  ],
])('a %s body is masked by its names', async (contentType, sent, shown) => {
  const note = defineEndpoint({
    method: 'POST',
    path: '/note',
    input: { body: z.string() },
    accepts: [contentType],
    response: z.void(),
  })
  const server = createMockServer({ note })
  await server.fetch('/note', {
    method: 'POST',
    body: sent,
    headers: { 'content-type': contentType },
  })
  expect(await (await server.fetch('/__mockdash/journal')).json()).toMatchObject([
    { inputs: { body: shown } },
  ])
})
