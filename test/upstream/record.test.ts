import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { Ajv } from 'ajv'
import harSchemas from 'har-schema'
import { defineApi } from 'mockdash'
import { expect, test } from 'vitest'
import { backEnd, rex } from '../support/back-end.js'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { getPet } from '../support/pets.js'
import { serve } from '../support/server.js'

const api = {
  getPet,
  shop: defineApi({
    auth: [
      { type: 'apiKey', in: 'header', name: 'X-Shop' },
      { type: 'apiKey', in: 'query', name: 'appid' },
    ],
  }),
}
const ajv = new Ajv({
  strict: false,
  validateSchema: false,
  validateFormats: false,
  schemas: Object.values(harSchemas),
})

function validEntries(file: string) {
  const har = JSON.parse(readFileSync(file, 'utf8'))
  ajv.validate('har.json', har)
  expect(ajv.errors).toBeNull()
  return har.log.entries
}

test('a recording is valid HAR, and replays without the back end', async () => {
  const folder = tempFolder()
  const record = join(folder, 'new/a.har')
  const picture = Buffer.from([137, 80, 0, 255])
  const real = await backEnd(({ url }, response) => {
    if (url === '/v2/picture') response.writeHead(200, { 'content-type': 'image/png' }).end(picture)
    else if (url === '/v2/events')
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n')
    else
      response
        .writeHead(200, { 'content-type': 'application/json', 'content-encoding': 'gzip' })
        .end(gzipSync(JSON.stringify(rex)))
  })
  const live = await serve(api, { proxy: `${real.url}/v2`, passthrough: 'getPet', record })
  await live.get('/pets/7', { 'if-none-match': '"1"' })
  await live.get('/picture')
  await (await fetch(`${live.server.url}/events`)).body?.getReader().read()
  await live.server.close()
  expect(real.received[0]?.headers).not.toHaveProperty('if-none-match')
  expect(validEntries(record)).toHaveLength(3)
  expect(readdirSync(join(folder, 'new'))).toEqual(['a.har'])
  await real.close()

  const { get, server } = await serve(api, { replay: record })
  expect((await get('/pets/7')).body).toEqual(rex)
  expect(Buffer.from(await (await fetch(`${server.url}/picture`)).arrayBuffer())).toEqual(picture)
  expect((await get('/events')).text).toBe('data: 1\n\n')
})

test('no credential reaches the file, and all else does', async () => {
  const record = join(tempFolder(), 'a.har')
  const real = await backEnd(({ headers }, response) => {
    response
      .setHeader('set-cookie', 'sid=SECRET1; HttpOnly')
      .setHeader('location', '/done#access_token=SECRET2')
    return {
      user: {
        key: 'PROJ-1',
        refresh_token: 'SECRET3',
        secrets: ['SECRET4', 'SECRET5'],
        name: 'Ann',
      },
      echo: headers.authorization,
    }
  })
  const { post, ask } = await serve(api, { proxy: real.url, record })
  const headers = {
    authorization: 'Bearer SECRET-long-6',
    'x-shop': 'SECRET7',
    cookie: 'a=SECRET8',
    referer: 'http://localhost/?token=SECRET9',
  }
  const live = await post(
    '/login?appid=SECRET10&page=2',
    { name: 'ann', password: 'SECRET"11' },
    headers,
  )
  expect(live.body.user.refresh_token).toBe('SECRET3')
  await ask('/token', {
    method: 'POST',
    body: new URLSearchParams({ grant_type: 'x', client_secret: 'SECRET12' }),
  })
  const form = new FormData()
  form.set('password', 'SECRET13')
  form.set('photo', new Blob([new Uint8Array([255, 254])]))
  await ask('/join', { method: 'POST', body: form })
  expect(readFileSync(record, 'utf8')).not.toContain('SECRET')
  const [{ request, response }] = validEntries(record)
  expect([request.url, request.postData.text]).toEqual([
    `${real.url}/login?appid=***&page=2`,
    '{"name":"ann","password":"***"}',
  ])
  expect(JSON.parse(response.content.text)).toEqual({
    user: { key: 'PROJ-1', refresh_token: '***', secrets: ['***', '***'], name: 'Ann' },
    echo: 'Bearer ***',
  })
  const replayed = await serve(api, { replay: record })
  expect(
    (await replayed.post('/login?page=2&appid=other', { name: 'ann', password: 'other' })).body.user
      .name,
  ).toBe('Ann')
})

test('what a file holds is never lost', async () => {
  const browser = JSON.parse(
    readFileSync(new URL('fixtures/recording.har', import.meta.url), 'utf8'),
  )
  const folder = tempFolder({
    'a.har': { log: { ...browser.log, comment: 'kept' } },
    'notes.har': '{"mine":true}',
  })
  const options = { proxy: (await backEnd()).url, record: join(folder, 'a.har') }
  const one = await serve(api, options)
  await expect(serve(api, options)).rejects.toThrow(/a\.har: another mockdash server .* recording/)
  for (let count = 0; count < 5; count++) await one.get('/x')
  expect(validEntries(options.record).slice(0, -5)).toEqual(browser.log.entries)
  expect(JSON.parse(readFileSync(options.record, 'utf8')).log.comment).toBe('kept')
  rmSync(options.record)
  await one.get('/x')
  expect(validEntries(options.record)).toHaveLength(1)
  await expect(serve(api, { ...options, record: join(folder, 'notes.har') })).rejects.toThrow(
    'is no HAR file',
  )
  expect(readFileSync(join(folder, 'notes.har'), 'utf8')).toBe('{"mine":true}')
})

test('after kill -9 the file is whole, and holds every answer that a client had', async () => {
  const cwd = tempFolder({
    'api.json': { openapi: '3.1.0', info: { title: 'T', version: '1' }, paths: {} },
  })
  const real = await backEnd(() => ({ text: 'é'.repeat(50_000) }))
  const answered: string[] = []
  for (const wait of [0, 7, 23, 61]) {
    const cli = await serveCli(['api.json', '--proxy', real.url, '--record', 'a.har', '--quiet'], {
      cwd,
    })
    const ask = async (path: string) =>
      (await fetch(cli.url + path)).text().then(() => answered.push(real.url + path))
    await ask(`/${wait}`)
    const clients = [1, 2, 3].map(async (client) => {
      for (let count = 0; ; count++) await ask(`/${wait}/${client}/${count}`)
    })
    const stopped = Promise.allSettled(clients)
    await setTimeout(wait)
    cli.child.kill('SIGKILL')
    await Promise.all([stopped, cli.exited])
    expect(
      validEntries(join(cwd, 'a.har')).map(
        ({ request }: { request: { url: string } }) => request.url,
      ),
    ).toEqual(expect.arrayContaining(answered))
  }
  expect(new Set(readdirSync(cwd).flatMap((name) => /twin-\d+/.exec(name) ?? [])).size).toBe(1)
})

test('recording to the file that is replayed adds only what it lacks', async () => {
  const file = join(tempFolder(), 'a.har')
  const real = await backEnd()
  for (const paths of [['/a'], ['/a', '/b']]) {
    const { get, server } = await serve(api, { proxy: real.url, record: file, replay: file })
    for (const path of paths) await get(path)
    await server.close()
  }
  expect(real.received.map(({ url }) => url)).toEqual(['/a', '/b'])
})
