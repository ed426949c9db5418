import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib'
import { createMockServer, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { BoundaryScanner } from '../../src/server/http/multipart.js'
import { backEnd } from '../support/back-end.js'
import { serve } from '../support/server.js'

const MEGABYTE = 2 ** 20
const post = (path: string, input: object) =>
  defineEndpoint({ method: 'POST', path, input, response: z.object({ ok: z.boolean() }) })
const api = {
  addPet: post('/pets', { json: z.object({ name: z.string() }) }),
  putFile: post('/file', { body: z.file() }),
  sendForm: post('/form', {
    form: {
      file: z.file().optional(),
      title: z.string().optional(),
      tags: z.array(z.object({ name: z.string() })).optional(),
    },
  }),
}
const REX = '{"name":"Rex"}'
const compressed = (encoding: string, body: Uint8Array) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', 'content-encoding': encoding },
  body,
})
const hashOf = (bytes: Uint8Array) => createHash('sha1').update(bytes).digest('hex')

test.each([
  ['gzip', gzipSync(REX)],
  ['deflate', deflateSync(REX)],
  ['gzip, br', brotliCompressSync(gzipSync(REX))],
  ['utf-8', Buffer.from(REX)],
])('a body with Content-Encoding %s is read', async (encoding, body) => {
  const { ask, server } = await serve(api)
  await ask('/pets', compressed(encoding, body))
  expect(server.calls('addPet')[0].inputs.json).toEqual({ name: 'Rex' })
})

test('a server without a port reads gzip too', async () => {
  const response = await createMockServer(api).fetch('/pets', compressed('gzip', gzipSync(REX)))
  expect(response.status).toBe(200)
})

test.each([
  ['gzip', gzipSync(Buffer.alloc(9 * MEGABYTE, ' ')), 413],
  ['gzip', Buffer.from(REX), 400],
  ['compress', Buffer.from(REX), 415],
])('a compressed body that cannot be taken is refused: %#', async (encoding, body, status) => {
  const { ask } = await serve(api)
  expect((await ask('/pets', compressed(encoding, body))).status).toBe(status)
})

test('an upload that is too large for memory arrives whole, at a mock and at a back end', async () => {
  const bytes = Buffer.alloc(33 * MEGABYTE, randomBytes(1001))
  const real = await backEnd(() => ({ ok: true }))
  const { ask, server } = await serve(api, { proxy: real.url, passthrough: ['putFile'] })
  const form = new FormData()
  form.set('file', new Blob([bytes]), 'film.mp4')
  form.set('title', 'Film')
  expect((await ask('/form', { method: 'POST', body: form })).status).toBe(200)
  const { file, title } = server.calls('sendForm')[0].inputs.form
  expect({ title, name: file.name }).toEqual({ title: 'Film', name: 'film.mp4' })
  expect(hashOf(new Uint8Array(await file.arrayBuffer()))).toBe(hashOf(bytes))
  await ask('/file', { method: 'POST', body: bytes })
  expect(hashOf(real.received[0].body)).toBe(hashOf(bytes))
})

test.each(['close', 'keep-alive'])(
  'a client that sends everything first reads its 413, with Connection: %s',
  async (connection) => {
    const { server } = await serve(api, { maxUpload: '1MB' })
    const size = 80 * MEGABYTE
    const socket = connect(server.port, '127.0.0.1').pause()
    socket.write(
      `POST /file HTTP/1.1\r\nHost: localhost\r\nConnection: ${connection}\r\nContent-Length: ${size}\r\n\r\n`,
    )
    await once(socket.end(Buffer.alloc(size)), 'finish')
    expect(await text(socket)).toMatch(
      /^HTTP\/1.1 413 .*limit of 1 MB\. Raise it with --max-upload/s,
    )
  },
)

test('each part is read by its own media type and by the contract', async () => {
  const { ask, server } = await serve(api)
  const part = (headers: string, content: string) =>
    `--Xy\r\nContent-Disposition: form-data; ${headers}\r\n\r\n${content}\r\n`
  const parts = [
    part('name=title\r\nContent-Type: text/plain; charset=iso-8859-1', 'Zo\xeb'),
    part('name="file"\r\nContent-Type: image/png', '\x89\r\n--X\xff'),
    part('name="tags"; filename="blob"\r\nContent-Type: application/json', '{"name":"a"}'),
  ]
  const headers = { 'content-type': 'multipart/form-data; boundary="Xy"' }
  const body = Buffer.from(`${parts.join('')}--Xy--\r\n`, 'latin1')
  expect((await ask('/form', { method: 'POST', headers, body })).body).toHaveProperty('ok')
  const { title, file, tags } = server.calls('sendForm')[0].inputs.form
  expect({ title, tags, type: file.type }).toEqual({
    title: 'Zoë',
    tags: [{ name: 'a' }],
    type: 'image/png',
  })
  expect(Buffer.from(await file.arrayBuffer()).toString('latin1')).toBe('\x89\r\n--X\xff')
  const cut = await ask('/form', { method: 'POST', headers, body: parts.join('') })
  expect(cut.text).toContain('Malformed multipart body')
})

test('boundaries are found wherever the chunks are cut', () => {
  const body = Buffer.from('--ab\r\nx\r\r\n--a\r\n--ab\r\ny\r\n--ab--')
  for (let cut = 0; cut <= body.length; cut++) {
    const scanner = new BoundaryScanner('ab')
    scanner.scan(body.subarray(0, cut))
    scanner.scan(body.subarray(cut))
    expect(scanner.ends, `cut at ${cut}`).toEqual([4, 19, 28])
  }
})

test('an offer to upgrade to HTTP/2 is ignored', async () => {
  const { server } = await serve(api)
  const headers = { 'content-type': 'application/json', connection: 'Upgrade', upgrade: 'h2c' }
  const sent = request(`${server.url}/pets`, { method: 'POST', headers }).end(REX)
  const [response] = await once(sent, 'response')
  expect(response.statusCode).toBe(200)
  expect(server.calls('addPet')[0].inputs.json).toEqual({ name: 'Rex' })
})

test('the proxy passes on the body of a GET, and compressed bytes as they came', async () => {
  const real = await backEnd()
  const { server, ask } = await serve(api, { proxy: real.url })
  const headers = { 'content-length': REX.length }
  await once(request(`${server.url}/search`, { headers }).end(REX), 'response')
  await ask('/other', compressed('gzip', gzipSync(REX)))
  const [search, other] = real.received
  expect(String(search.body)).toBe(REX)
  expect(other).toMatchObject({ body: gzipSync(REX), headers: { 'content-encoding': 'gzip' } })
})
