import { expect, test } from 'vitest'
import { runCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { imported, json, openApi, text } from '../support/openapi.js'
import { serve } from '../support/server.js'
import { BYTES, bytesAt, fileOf, formOf } from './gallery.js'

// Frameworks often declare no answer for a download, and name a file's facts in their own way.

const integer = { type: 'integer' }
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })
const listOf = (items) => ({ type: 'array', items })
const ok = (schema) => ({ responses: { 200: json(schema) } })
const file = { type: 'string', format: 'binary' }
const takes = (type: string, schema: object) => ({
  requestBody: { content: { [type]: { schema } } },
})
const upload = (answer) => ({ ...takes('multipart/form-data', object({ file })), ...ok(answer) })
const scan = object({ id: integer, name: text, url: text })
const guest = object({
  id: integer,
  name: text,
  passportUrl: text,
  coverImage: text,
  scans: listOf(scan),
})
const receipt = object({ id: integer, filename: text, size_kb: { type: 'number' } })

const paths = {
  '/guests': { get: ok(listOf(guest)) },
  '/guests/{id}': { get: ok(guest) },
  '/guests/{id}/passport': { post: upload(guest), get: { responses: { 200: {} } } },
  '/guests/{id}/cover': { post: upload(guest) },
  '/guests/{id}/scans': { post: upload(scan) },
  '/guests/{id}/scans/{scanId}': {
    get: { responses: { 200: { content: { 'application/pdf': { schema: file } } } } },
  },
  '/guests/{id}/receipts': { post: upload(receipt), get: ok(listOf(receipt)) },
  '/receipts/{id}/download': { get: ok({}) },
  '/upload': { post: upload(object({ file: object({ id: text, path: text }) })) },
  '/files/{id}': { get: { responses: { 200: {} } } },
  '/batches': {
    post: {
      ...takes('multipart/form-data', object({ files: listOf(file) })),
      ...ok(object({ filenames: listOf(text) })),
    },
  },
  '/feedback': { post: { ...takes('application/form-data', object({ text })), ...ok({}) } },
}
const pdf = () => formOf({ file: fileOf('stay.pdf', 'application/pdf') })

test('a GET with no declared answer sends what was uploaded to its path', async () => {
  const { ask, server } = await serve(imported(paths).api)
  await ask('/guests/2/passport', pdf())
  expect(await bytesAt(`${server.url}/guests/2/passport`)).toEqual(BYTES)
})

test("a nested record's file is found without its parent, and its size is in its unit", async () => {
  const { ask, server } = await serve(imported(paths).api)
  const { body } = await ask('/guests/2/receipts', pdf())
  expect(body.size_kb).toBe(0.25)
  expect(await bytesAt(`${server.url}/receipts/${body.id}/download`)).toEqual(BYTES)
})

test('a file in a list of its record has one id there, in the answer and in its route', async () => {
  const { ask, get, server } = await serve(imported(paths).api)
  const { body } = await ask('/guests/2/scans', pdf())
  expect((await get('/guests/2')).body.scans.at(-1)).toEqual(body)
  expect(await bytesAt(`${server.url}/guests/2/scans/${body.id}`)).toEqual(BYTES)
})

test('a cover becomes the coverImage', async () => {
  const { ask } = await serve(imported(paths).api)
  const { body } = await ask('/guests/2/cover', pdf())
  expect(await bytesAt(body.coverImage)).toEqual(BYTES)
})

test('the path and the id in a wrapped answer lead to the file', async () => {
  const { ask, server } = await serve(imported(paths).api)
  const { body } = await ask('/upload', pdf())
  expect(await bytesAt(body.file.path)).toEqual(BYTES)
  expect(await bytesAt(`${server.url}/files/${body.file.id}`)).toEqual(BYTES)
})

test('a list of names has those of the files', async () => {
  const { ask } = await serve(imported(paths).api)
  const form = new FormData()
  for (const name of ['a.txt', 'b.txt']) form.append('files', fileOf(name, 'text/plain'))
  const { body } = await ask('/batches', { method: 'POST', body: form })
  expect(body.filenames).toEqual(['a.txt', 'b.txt'])
})

test('explain names uploads and downloads, and takes no misspelt form for a file', async () => {
  const cwd = tempFolder({ 'api.json': openApi(paths) })
  const { stdout } = await runCli(['explain', 'api.json'], { cwd })
  expect(stdout).toMatch(/upload +POST \/guests\/:id\/passport/)
  expect(stdout).toMatch(/download +GET \/guests\/:id\/passport/)
  expect(stdout).toMatch(/fake +POST \/feedback/)
})
