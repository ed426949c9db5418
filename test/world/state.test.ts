import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { runCli, serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { api } from './clinic.js'
import { open } from './open.js'

const VERSION_1 = readFileSync(new URL('fixtures/state-v1.json', import.meta.url), 'utf8')
const stateFile = (text?: string) =>
  join(tempFolder(text === undefined ? {} : { 'state.json': text }), 'state.json')

test('a file of version 1 is read, and what it holds is written back', async () => {
  const state = stateFile(VERSION_1)
  const { read, get, send, server, warnings } = await open(api, { state })
  expect(await read('/owners')).toMatchObject([{ id: 5, name: 'Ann' }])
  expect(await read('/pets/26')).toMatchObject({ name: 'Rex', size: { weight: 2 } })
  expect((await read('/pets/26/visits')).data).toMatchObject([{ reason: 'Cough' }])
  expect([(await get('/pets/2')).status, warnings]).toEqual([404, []])
  await send('DELETE', '/pets/3')
  await server.close()
  const expected = JSON.parse(VERSION_1)
  expected.collections[0].records.push({ id: '3', deleted: true })
  expect(JSON.parse(readFileSync(state, 'utf8'))).toEqual({ ...expected, clock: 4 })
})

const notes = (fields: Record<string, z.ZodType>) => {
  const Note = z.object({ id: z.int(), ...fields })
  return {
    get: defineEndpoint({ method: 'GET', path: '/notes/:id', response: Note }),
    edit: defineEndpoint({
      method: 'PATCH',
      path: '/notes/:id',
      input: { json: Note.partial() },
      response: Note,
    }),
  }
}

test('writes outlast a restart, dates and big numbers too; those of a named scope do not', async () => {
  const state = stateFile()
  const contract = notes({ due: z.date(), size: z.bigint() })
  const first = await open(contract, { state })
  const { body } = await first.send('PATCH', '/notes/1', {
    due: '2030-01-01T00:00:00.000Z',
    size: '12345678901234567890',
  })
  await first.send('PATCH', '/notes/2', { size: '77777' }, { 'x-mockdash-scope': 'a' })
  await first.server.close()
  const second = await open(contract, { state })
  expect([await second.read('/notes/1'), second.warnings]).toEqual([body, []])
  expect(readFileSync(state, 'utf8')).not.toContain('77777')
})

test('records that no longer fit are reported and kept, and answers stay valid', async () => {
  const state = stateFile(VERSION_1)
  const first = await open(notes({ text: z.string(), stars: z.string() }), { state })
  expect(first.warnings).toContainEqual(
    expect.stringMatching(/state\.json: the contract has no resource "pets"/),
  )
  await first.send('PATCH', '/notes/1', { text: 'Kept', stars: 'many' })
  await first.server.close()
  const second = await open(notes({ text: z.string(), stars: z.int() }), { state })
  expect(second.warnings).toContainEqual(
    expect.stringMatching(/"notes" no longer fit .*id 1, stars/),
  )
  expect(await second.read('/notes/1')).toEqual({ id: 1, text: 'Kept', stars: expect.any(Number) })
  await second.send('PATCH', '/notes/2', {})
  await second.server.close()
  expect(readFileSync(state, 'utf8')).toMatch(/"Rex".*"many"/s)
})

test.each([
  [VERSION_1.slice(0, 200), 'is damaged'],
  [VERSION_1.replace('"deleted"', '"gone"'), 'is damaged (collections[0].records[0]'],
  [VERSION_1.replace('"version": 1', '"version": 3'), 'has version 3'],
  ['{ "name": "my-app" }', 'no mockdash state file'],
])('a bad file is refused by name and left alone: %#', async (text, message) => {
  const state = stateFile(text)
  const error = await open(api, { state }).catch((thrown) => thrown)
  expect(error.message).toContain('state.json: ')
  expect(error.message).toContain(message)
  expect([readFileSync(state, 'utf8'), readdirSync(join(state, '..'))]).toEqual([
    text,
    ['state.json'],
  ])
})

test('a second server in the same process is refused', async () => {
  const state = stateFile()
  await open(api, { state })
  await expect(open(api, { state })).rejects.toThrow('another mockdash server')
})

const Note = { type: 'object', properties: { id: { type: 'integer' }, text: { type: 'string' } } }
const content = (schema: object) => ({ content: { 'application/json': { schema } } })
const answers = (schema: object) => ({
  responses: { 200: { description: '', ...content(schema) } },
})
const document = {
  openapi: '3.0.3',
  info: { title: 'Notes', version: '1' },
  paths: {
    '/notes': {
      get: answers({ type: 'array', items: Note }),
      post: { requestBody: content(Note), ...answers(Note) },
    },
  },
}

test('the CLI flushes on exit, refuses a second server, and opens the file whole after kill -9', async () => {
  const cwd = tempFolder({ 'api.json': document })
  const args = ['api.json', '--state', 'state.json', '--count', '0']
  const add = (url: string, text: string) =>
    fetch(`${url}/notes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ text }),
    }).then((it) => it.json())
  const first = await serveCli([...args, '--verbose'], { cwd })
  await first.waitFor(/notes\s+id +id .*\s+list +GET \/notes/)
  expect(await runCli(['serve', ...args, '--port', '0'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('another mockdash server'),
  })
  await add(first.url, 'last words')
  first.child.kill('SIGTERM')
  await first.exited
  expect(readdirSync(cwd).sort()).toEqual(['api.json', 'state.json'])

  const second = await serveCli(args, { cwd })
  const saved = () => JSON.parse(readFileSync(join(cwd, 'state.json'), 'utf8')).clock
  while (saved() < 30) await add(second.url, 'x'.repeat(20_000))
  const dying = add(second.url, 'cut off').catch(() => {})
  second.child.kill('SIGKILL')
  await Promise.all([second.exited, dying])

  const kept = await (await fetch(`${(await serveCli(args, { cwd })).url}/notes`)).json()
  expect(kept[0].text).toBe('last words')
  expect(kept.length).toBe(saved())
})
