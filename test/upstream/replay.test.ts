import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineEndpoint, defineService } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { rex } from '../support/back-end.js'
import { tempFolder } from '../support/files.js'
import { addPet, getPet, getReport } from '../support/pets.js'
import { serve } from '../support/server.js'

const endpoints = {
  balance: defineEndpoint({ response: z.int() }),
  ping: defineEndpoint({ response: z.literal('pong') }),
}
const api = {
  getPet,
  addPet,
  getReport,
  wallet: defineService({ path: '/wallet', protocol: 'jsonrpc', endpoints }),
}

function entry(url: string, json: unknown, { sent, ...response }: Record<string, unknown> = {}) {
  const request = {
    method: sent ? 'POST' : 'GET',
    url,
    headers: [{ name: ':authority', value: 'api.shop.example' }],
  }
  return {
    request: {
      ...request,
      postData: sent && { mimeType: 'application/json', text: JSON.stringify(sent) },
    },
    response: {
      status: 200,
      headers: [],
      content: { size: 1, mimeType: 'application/json', text: JSON.stringify(json) },
      ...response,
    },
  }
}

const replaying = (...entries: unknown[]) =>
  serve(api, {
    replay: join(tempFolder({ 'a.har': `\uFEFF${JSON.stringify({ log: { entries } })}` }), 'a.har'),
  })

const SHOP = 'https://api.shop.example/v3'

test("a recording in today's format replays", async () => {
  const { get, post } = await serve(api, {
    replay: fileURLToPath(new URL('fixtures/recording.har', import.meta.url)),
  })
  expect((await get('/pets/7?api_key=other')).body).toEqual(rex)
  const created = await post('/pets', { name: 'Tom' })
  expect([created.status, created.headers.get('location'), created.body.name]).toEqual([
    201,
    '/pets/8',
    'Tom',
  ])
})

test("a browser's file replays: base64, pseudo-headers, decoded bodies, its cache and other hosts", async () => {
  const headers = [
    [':status', '200'],
    ['content-encoding', 'br'],
    ['Content-Length', '3'],
    ['Set-Cookie', 'a=1; Domain=shop.example\nb=2'],
  ]
  const { get, server } = await replaying(
    null,
    entry('https://tracker.example/pets/7', 'tracker'),
    entry('https://tracker.example/collect', 'tracker'),
    entry('data:text/plain,x', 'x'),
    {
      request: {
        method: 'GET',
        url: `${SHOP}/pets/7`,
        headers: [{ name: 'Accept', value: 'text/html,*/*' }],
      },
      response: { status: 200, content: { mimeType: 'text/html', text: 'The page' } },
    },
    entry(`${SHOP}/pets/7`, null, { status: 0 }),
    entry(`${SHOP}/pets/7`, null, {
      headers: headers.map(([name, value]) => ({ name, value })),
      content: {
        mimeType: 'application/json',
        encoding: 'base64',
        text: btoa(JSON.stringify(rex)),
      },
    }),
    entry(`${SHOP}/pets/8`, { ...rex, id: 8 }, { status: 304 }),
    entry(`${SHOP}/pets/9`, null, { content: { size: 80, mimeType: 'application/json' } }),
    entry(`${SHOP}/me?b=2&a=1&_=123`, 'me'),
  )
  const pet = await get('/pets/7')
  expect([pet.body, pet.headers.getSetCookie()]).toEqual([rex, ['a=1', 'b=2']])
  expect(await get('/pets/8')).toMatchObject({ status: 200, body: { id: 8 } })
  await get('/pets/9')
  expect(server.calls(getPet).map(({ source }) => source === 'recording')).toEqual([
    true,
    true,
    false,
  ])
  expect([(await get('/me?a=1&b=2')).body, (await get('/v3/me?a=1&b=2')).body]).toEqual([
    'me',
    'me',
  ])
  expect([(await get('/me?a=2')).status, (await get('/collect')).status]).toEqual([404, 404])
  expect((await get('/pets/7', { origin: 'https://other.example' })).status).toBe(403)
})

test('repeated requests are answered in order, then with the last; each scope and reset starts again', async () => {
  const { get, server } = await replaying(
    entry(`${SHOP}/job`, 'queued'),
    entry(`${SHOP}/job`, 'done'),
  )
  const state = async (headers = {}) => (await get('/v3/job', headers)).body
  expect([await state(), await state(), await state()]).toEqual(['queued', 'done', 'done'])
  expect(await state({ 'x-mockdash-scope': 'a' })).toBe('queued')
  server.reset()
  expect(await state()).toBe('queued')
})

test('the body picks among answers, and an RPC reply gets the id of its call', async () => {
  const { post } = await replaying(
    ...['Rex', 'Tom'].map((name) =>
      entry(`${SHOP}/pets`, { ...rex, name }, { status: 201, sent: { name, age: 1 } }),
    ),
    entry(
      `${SHOP}/wallet`,
      { jsonrpc: '2.0', id: 4, result: 250 },
      { sent: { jsonrpc: '2.0', id: 4, method: 'balance' } },
    ),
  )
  expect((await post('/pets', { age: 1, name: 'Tom' })).body.name).toBe('Tom')
  expect((await post('/pets', { name: 'Other' })).body.name).toBe('Rex')
  expect((await post('/wallet', { jsonrpc: '2.0', id: 'x', method: 'balance' })).body).toEqual({
    jsonrpc: '2.0',
    id: 'x',
    result: 250,
  })
  expect((await post('/wallet', { jsonrpc: '2.0', id: 4, method: 'ping' })).body.result).toBe(
    'pong',
  )
})

test('a recording that the contract has outgrown shows drift, but not for its masks', async () => {
  const { get, server } = await replaying(
    entry(`${SHOP}/report`, { token: '***', createdAt: '2026-01-01T00:00:00Z' }),
  )
  await get('/report')
  expect(server.calls(getReport)[0]?.issues).toEqual([
    { in: 'response', path: ['title'], message: 'Required' },
  ])
})

test('a file that cannot be replayed is named', async () => {
  const folder = tempFolder({ 'cut.har': '{"log":' })
  await expect(serve(api, { replay: join(folder, 'cut.har') })).rejects.toThrow(
    'cut.har:1:8: invalid JSON',
  )
  await expect(serve(api, { replay: join(folder, 'none.har') })).rejects.toThrow(
    'none.har: no such file',
  )
  expect((await replaying()).warnings).toEqual([expect.stringContaining('holds no answer')])
})

test('a malformed entry is named in a warning, and the others are replayed', async () => {
  const { get, warnings } = await replaying(
    entry(`${SHOP}/pets/7`, rex),
    entry(`${SHOP}/pets/8`, rex, { status: '200' }),
  )
  expect((await get('/pets/7')).body).toEqual(rex)
  expect(warnings).toEqual([expect.stringContaining('log.entries[1].response.status must be')])
})

test('an entry whose text is null has no body', async () => {
  const { get } = await replaying(
    entry(`${SHOP}/pets/7`, 0, { status: 404, content: { text: null } }),
  )
  expect(await get('/pets/7')).toMatchObject({ status: 404, text: '' })
})
