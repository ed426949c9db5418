import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createMockServer, defineEndpoint } from 'mockdash'
import { describe, expect, onTestFinished, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'
import { BYTES, bytesAt, fileOf, formOf, gallery } from './gallery.js'

const pdf = () => formOf({ file: fileOf('knee.pdf', 'application/pdf') })

function statePath() {
  const folder = mkdtempSync(join(tmpdir(), 'uploads-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return join(folder, 'state.json')
}

describe('an upload that makes a record', () => {
  test('keeps its name, type, size and bytes', async () => {
    const { server, ask, get } = await serve(gallery)
    const { body: scan } = await ask('/scans', pdf())
    expect(scan).toMatchObject({ fileName: 'knee.pdf', contentType: 'application/pdf', size: 256 })
    expect((await get(`/scans/${scan.id}`)).body).toEqual(scan)
    expect(await bytesAt(scan.url)).toEqual(BYTES)
    expect(await bytesAt(`${server.url}/scans/${scan.id}/download`)).toEqual(BYTES)
    const { headers } = await get(`/scans/${scan.id}/download`)
    expect(headers.get('content-type')).toBe('application/pdf')
    expect(headers.get('content-disposition')).toBe('attachment; filename="knee.pdf"')
  })

  test('keeps a name in any script', async () => {
    const { ask } = await serve(gallery)
    const { body } = await ask('/scans', formOf({ file: fileOf('膝 #1?.txt', 'text/plain') }))
    expect(body.fileName).toBe('膝 #1?.txt')
    const { headers } = await fetch(body.url)
    expect(headers.get('content-disposition')).toContain("UTF-8''%e8%86%9d%20%231%3f.txt")
  })

  test('makes one record for each file where it answers with a list', async () => {
    const { ask } = await serve(gallery)
    const files = [fileOf('a.txt', 'text/plain', 'A'), fileOf('b.txt', 'text/plain', 'BB')]
    const { body } = await ask('/scans/add', formOf({ files }))
    expect(body).toMatchObject([
      { fileName: 'a.txt', size: 1 },
      { fileName: 'b.txt', size: 2 },
    ])
    expect(await (await fetch(body[1].url)).text()).toBe('BB')
  })

  test('leaves the name and size of something that only has a file', async () => {
    const { ask } = await serve(gallery)
    const image = fileOf('hat.png', 'image/png')
    const { body } = await ask('/products', formOf({ name: 'Hat', size: 'XL', image }))
    expect(body).toMatchObject({ name: 'Hat', size: 'XL' })
    expect(await bytesAt(body.imageUrl)).toEqual(BYTES)
  })

  test('goes with its record, and with a reset', async () => {
    const { server, ask, get } = await serve(gallery)
    const { body: deleted } = await ask('/scans', pdf())
    const { body: other } = await ask('/scans', pdf())
    await ask(`/scans/${deleted.id}`, { method: 'DELETE' })
    expect((await fetch(deleted.url)).status).toBe(404)
    expect((await get(`/scans/${deleted.id}/download`)).status).toBe(404)
    expect(await bytesAt(other.url)).toEqual(BYTES)
    server.reset()
    expect((await fetch(other.url)).status).toBe(404)
  })

  test('loads from its URL without the header of its scope', async () => {
    const { ask } = await serve(gallery)
    const inScope = async (name: string) => {
      const init = formOf({ file: fileOf('a.txt', 'text/plain', name) })
      return (await ask('/scans', { ...init, headers: { 'x-mockdash-scope': name } })).body.url
    }
    const [one, two] = await Promise.all([inScope('one'), inScope('two')])
    expect(await (await fetch(one)).text()).toBe('one')
    expect(await (await fetch(two)).text()).toBe('two')
  })

  test('works on a server without a port', async () => {
    const server = createMockServer(gallery)
    const { url } = await (await server.fetch('/scans', pdf())).json()
    expect(new Uint8Array(await (await server.fetch(url)).arrayBuffer())).toEqual(BYTES)
  })
})

describe('an upload below a record', () => {
  const avatar = { method: 'PUT', body: BYTES, headers: { 'content-type': 'image/webp' } }

  test('becomes its picture, until it is replaced or deleted', async () => {
    const { server, ask, get, warnings } = await serve(gallery)
    const { body: before } = await get('/users/3')
    expect((await ask('/users/3/avatar', avatar)).status).toBe(204)
    const { body: after } = await get('/users/3')
    expect(after.name).toBe(before.name)
    expect(await bytesAt(after.avatarUrl)).toEqual(BYTES)
    expect(await bytesAt(`${server.url}/users/3/avatar`)).toEqual(BYTES)
    expect(await bytesAt(`${server.url}/users/4/avatar`)).not.toEqual(BYTES)

    await ask('/users/3/avatar', { ...avatar, body: 'newer' })
    expect((await get('/users/3/avatar')).text).toBe('newer')
    expect((await fetch(after.avatarUrl)).status).toBe(404)
    await ask('/users/3/avatar', { method: 'DELETE' })
    expect((await get('/users/3')).body).toEqual(before)
    expect(warnings).toEqual([])
  })

  test("adds to a list, and takes no other field for the record's", async () => {
    const { ask, get } = await serve(gallery)
    const { body: before } = await get('/products/1')
    const files = [fileOf('a.png', 'image/png'), fileOf('b.png', 'image/png')]
    const { body } = await ask('/products/1/photos', formOf({ files, name: 'From the side' }))
    expect(body.name).toBe(before.name)
    expect(body.photos).toMatchObject([...before.photos, { name: 'a.png' }, { name: 'b.png' }])
    expect(await bytesAt(body.photos.at(-2).url)).toEqual(BYTES)
  })
})

describe('an upload with no record', () => {
  test('comes back by the URL and the id of its answer', async () => {
    const { ask, get } = await serve(gallery)
    const { body: first } = await ask('/upload', formOf({ file: fileOf('a.txt', '', 'first') }))
    await ask('/upload', formOf({ file: fileOf('a.txt', '', 'other') }))
    expect(first.name).toBe('a.txt')
    expect(await (await fetch(first.url)).text()).toBe('first')
    expect((await get(`/blobs/${first.id}`)).text).toBe('first')
  })

  test('comes back from the path that it was put at', async () => {
    const { ask, get } = await serve(gallery)
    await ask('/objects/notes.txt', { method: 'PUT', body: 'Buy milk' })
    const { text, headers } = await get('/objects/notes.txt')
    expect(text).toBe('Buy milk')
    expect(headers.get('content-disposition')).toBe('inline; filename="notes.txt"')
  })
})

test.each([
  ['bytes=2-4', 206, [2, 3, 4]],
  ['bytes=254-', 206, [254, 255]],
  ['bytes=-1', 206, [255]],
  ['bytes=256-', 416, []],
])('Range: %s is answered with %i', async (range, status, bytes) => {
  const { ask } = await serve(gallery)
  const response = await fetch((await ask('/scans', pdf())).body.url, { headers: { range } })
  expect(response.status).toBe(status)
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual(bytes)
})

test.each(['text/html', 'image/svg+xml', 'application/xhtml+xml'])(
  'an upload of type %s is served in a sandbox',
  async (type) => {
    const { server, ask } = await serve(gallery)
    const { body } = await ask('/scans', formOf({ file: fileOf('page', type, '<p>Hello') }))
    for (const url of [body.url, `${server.url}/scans/${body.id}/download`]) {
      const { headers } = await fetch(url)
      expect(headers.get('content-security-policy')).toMatch(/^sandbox;/)
      expect(headers.get('x-content-type-options')).toBe('nosniff')
    }
  },
)

describe('with a state file', () => {
  test('an upload is there after a restart on another port', async () => {
    const state = statePath()
    const first = await serve(gallery, { state })
    const { body: scan } = await first.ask('/scans', pdf())
    await first.server.close()
    const { server, get } = await serve(gallery, { state })
    const { url } = (await get(`/scans/${scan.id}`)).body
    expect(url).toBe(scan.url.replace(first.server.url, server.url))
    expect(await bytesAt(url)).toEqual(BYTES)
    expect(await bytesAt(`${server.url}/scans/${scan.id}/download`)).toEqual(BYTES)
  })

  test('past the bound comes a 507, which loses nothing, and a deletion makes room', async () => {
    const state = statePath()
    const first = await serve(gallery, { state })
    const { body: scan } = await first.ask('/scans', pdf())
    await first.server.close()
    // The file is said to be nearly as large as all that may be stored.
    const text = readFileSync(state, 'utf8')
    writeFileSync(state, text.replace('"size":256,"record"', `"size":${2 ** 29 - 100},"record"`))

    const { server, ask, get } = await serve(gallery, { state })
    const { body: before } = await get('/scans')
    const refused = await ask('/scans', pdf())
    expect(refused.status).toBe(507)
    expect(refused.text).toContain('at most 512 MB of files')
    expect((await get('/scans')).body).toEqual(before)
    expect(await bytesAt(`${server.url}/scans/${scan.id}/download`)).toEqual(BYTES)

    await ask(`/scans/${scan.id}`, { method: 'DELETE' })
    expect((await ask('/scans', pdf())).status).toBe(200)
    expect(readdirSync(`${state}.files`)).toHaveLength(1)
  })
})

describe('the model', () => {
  test('says where the facts of a file go', async () => {
    const { get } = await serve(gallery)
    const { body } = await get('/__mockdash/explain/routes/addScan')
    expect(body.details).toContainEqual({
      label: 'file facts',
      text: 'fileName (name), contentType (type), size, url',
    })
    const avatar = await get('/__mockdash/explain/routes/getAvatar')
    expect(avatar.body.summary).toBe('Sends the file of one of users')
  })

  test('can be corrected', async () => {
    const operations = {
      upload: { fileFacts: { octets: 'size', name: false } },
      addScan: { file: false },
    } as const
    const { ask } = await serve(gallery, { world: { operations } })
    const { body } = await ask('/upload', pdf())
    expect(body.octets).toBe(256)
    expect(body.name).not.toBe('knee.pdf')
    expect((await ask('/scans', pdf())).body.fileName).not.toBe('knee.pdf')
  })

  test('refuses a correction that names no property', () => {
    const world = { operations: { upload: { fileFacts: { octet: 'size' } } } } as const
    expect(() => createMockServer(gallery, { world })).toThrow(
      'world.operations.upload.fileFacts.octet: "octet" is no property of the answer. Did you mean "octets"?',
    )
  })
})

describe('other habits', () => {
  const read = (path: string, response: z.ZodType) =>
    defineEndpoint({ method: 'GET', path, response })
  const send = (
    path: string,
    input: { form: Record<string, z.ZodType> } | { body: z.ZodType },
    response: z.ZodType = z.void(),
  ) => defineEndpoint({ method: 'POST', path, input, response })

  test("bytes that follow their record keep its name, and its type is not the file's", async () => {
    const attributes = z.object({ filename: z.string(), mime: z.string(), size: z.int() })
    const { ask, get } = await serve({
      read: read('/attachments/:id', z.object({ id: z.int(), type: z.string(), attributes })),
      send: send('/attachments/:id/upload', { body: z.file() }),
      download: read('/attachments/:id/download', z.file()),
    })
    const { body: before } = await get('/attachments/1')
    await ask('/attachments/1/upload', {
      method: 'POST',
      body: BYTES,
      headers: { 'content-type': 'image/gif' },
    })
    const { filename } = before.attributes
    expect((await get('/attachments/1')).body).toEqual({
      ...before,
      attributes: { filename, mime: 'image/gif', size: 256 },
    })
    expect((await get('/attachments/1/download')).headers.get('content-disposition')).toContain(
      filename,
    )
  })

  test.each(['/me/avatar', '/users/avatar', '/me/avatar/upload'])(
    "%s is the caller's",
    async (path) => {
      const User = z.object({ id: z.int(), email: z.email(), avatar: z.url().nullable() })
      const { ask, get } = await serve({
        user: read('/users/:id', User),
        me: read('/me', User),
        send: send(path, { form: { file: z.file() } }),
      })
      await ask(path, formOf({ file: fileOf('me.png', 'image/png') }))
      expect(await bytesAt((await get('/me')).body.avatar)).toEqual(BYTES)
    },
  )

  test('an answer may be only the URL, and repeats a name that was sent', async () => {
    const form = { file: z.file(), name: z.string() }
    const { ask } = await serve({
      bare: send('/upload', { form }, z.url()),
      named: send('/store', { form }, z.object({ name: z.string(), size: z.int() })),
    })
    const init = () => formOf({ file: fileOf('a.png', 'image/png'), name: 'Holiday' })
    expect(await bytesAt((await ask('/upload', init())).text)).toEqual(BYTES)
    expect((await ask('/store', init())).body).toEqual({ name: 'Holiday', size: 256 })
  })
})
